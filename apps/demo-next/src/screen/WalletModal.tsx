import '@rainbow-me/rainbowkit/styles.css'
import {
  darkTheme,
  lightTheme,
  RainbowKitProvider,
  useAccountModal,
  useConnectModal,
} from '@rainbow-me/rainbowkit'
import { type ReactElement, useEffect, useEffectEvent, useRef } from 'react'
import { useConfig } from 'wagmi'
import { connect, disconnect } from 'wagmi/actions'
import { useChain } from '../chain/ChainProvider'

const theme = {
  lightMode: lightTheme({ accentColor: '#5b34c4' }),
  darkMode: darkTheme({ accentColor: '#c5b0ff', accentColorForeground: '#2c2136' }),
}

type WalletModalProps = { kind: 'connect' | 'account'; onClose(): void }

/** One of RainbowKit's dialogs, from when it is mounted until the visitor closes it. */
export default function WalletModal(props: WalletModalProps): ReactElement {
  // No wallet can switch to a chain that is inside the page. Given 0, RainbowKit does not ask it to.
  const isInPage = useChain().connection?.kind === 'browser'
  return (
    <RainbowKitProvider theme={theme} modalSize="compact" {...(isInPage && { initialChain: 0 })}>
      <Opener {...props} />
    </RainbowKitProvider>
  )
}

function Opener({ kind, onClose }: WalletModalProps): null {
  const config = useConfig()
  const { openConnectModal, connectModalOpen } = useConnectModal()
  const { openAccountModal, accountModalOpen } = useAccountModal()
  const open = kind === 'connect' ? openConnectModal : openAccountModal
  const isOpen = connectModalOpen || accountModalOpen
  const stage = useRef<'new' | 'waiting' | 'open'>('new')
  const close = useEffectEvent(onClose)

  useEffect(() => {
    if (isOpen) stage.current = 'open'
    else if (stage.current === 'open') close()
    else if (kind === 'connect' && /android|iphone|ipad/i.test(navigator.userAgent)) {
      // On a phone, RainbowKit's list leaves out the wallet whose own browser this is.
      const connector = config.connectors.find(({ type }) => type !== 'burner')
      if (connector && stage.current === 'new') connect(config, { connector }).then(close, close)
      stage.current = 'waiting'
    } else if (open) open()
    else if (stage.current === 'new') {
      stage.current = 'waiting'
      // RainbowKit lists wallets only while none is connected, so Alice or Bob must leave first.
      // It has no dialog for an account on another chain: that wallet is just disconnected.
      void disconnect(config).finally(() => kind === 'account' && close())
    }
  }, [config, kind, open, isOpen])
  return null
}
