'use client'

import { Fragment, type ReactElement, type ReactNode } from 'react'
import type { Address } from 'viem'
import { useConnect, useConnectors, useSwitchChain } from 'wagmi'
import { type ShieldedWalletStatus, useShieldedStatus } from '../index.js'
import { Control, type ControlProps, type ControlView, toErrorText } from './Control.js'
import { ifReadable } from './describeError.js'

const defaults = {
  initialising: (network: string): ReactNode => `Connecting to ${network}…`,
  connecting: 'Waiting for your wallet…' as ReactNode,
  disconnected: 'Connect a wallet to continue.' as ReactNode,
  noWallet: 'No wallet was found in this browser. Install one to continue.' as ReactNode,
  chooseWallet: 'Choose a wallet' as ReactNode,
  connect: (wallet: string): ReactNode => `Connect ${wallet}`,
  wrongChain: 'Your wallet is on another network.' as ReactNode,
  switchChain: (network: string): ReactNode => `Switch to ${network}`,
  switchFailed: (network: string): ReactNode =>
    `Your wallet did not switch. Choose ${network} in the wallet itself.`,
  /** `cause` is the provider's error, which is written for developers. */
  error: (network: string, cause: string | null): ReactNode =>
    `Could not connect to ${network}. ${ifReadable(cause) ?? ''}`.trim(),
}

type State = Exclude<ShieldedWalletStatus, 'ready'>

export type WalletGateProps = ControlProps<typeof defaults, ControlView<State>> & {
  children: ReactNode
  /** Follows the account that this contract sees, which may be the play account. */
  contract?: Address | undefined
  /** Opens the app's own wallet picker. Without it, each of wagmi's connectors gets a button. */
  onConnect?: (() => void) | undefined
  /** Shows the children under the message too, as for a game that visitors can watch. */
  preview?: boolean | undefined
}

/**
 * Shows its children once private calls can be made, and until then what the user has to do. The
 * children are mounted afresh for each account, so one account never sees what another has typed.
 *
 * @example
 * return <WalletGate><Walnut address={address} /></WalletGate>
 */
export function WalletGate(props: WalletGateProps): ReactElement {
  const { children, contract, preview } = props
  const wallet = useShieldedStatus()
  const player = useShieldedStatus({ contract })
  // A child can start a look-up of who signs for the contract. Closing for that would unmount it.
  const status = wallet.status === 'ready' ? wallet.status : player.status
  const key = [wallet.chain?.id, wallet.address, player.address].join()
  return (
    <>
      {status !== 'ready' && <Closed {...props} state={status} />}
      {(status === 'ready' || preview) && <Fragment key={key}>{children}</Fragment>}
    </>
  )
}

function Closed(props: WalletGateProps & { state: State }): ReactNode {
  const { state, onConnect, render, className } = props
  const text = { ...defaults, ...props.labels }
  const { chain, error } = useShieldedStatus()
  const connectors = useConnectors()
  const connecting = useConnect()
  const switching = useSwitchChain()
  const network = chain?.name ?? 'the network'

  function describe(): Partial<ControlView<State>> {
    switch (state) {
      case 'initialising':
        return { message: text.initialising(network) }
      case 'connecting':
        return { message: text.connecting }
      case 'error':
        return { error: text.error(network, error) }
      case 'disconnected': {
        const actions = onConnect
          ? [{ name: 'connect', label: text.chooseWallet, onClick: onConnect, primary: true }]
          : connectors.map((connector) => ({
              name: 'connect',
              label: text.connect(connector.name),
              onClick: () => connecting.connect({ connector, chainId: chain?.id }),
              primary: connectors.length === 1,
            }))
        const message = actions.length > 0 ? text.disconnected : text.noWallet
        return { message, error: toErrorText(connecting.error, props), actions }
      }
      case 'wrong-chain': {
        const action = {
          name: 'switchChain',
          label: text.switchChain(network),
          onClick: () => chain && switching.switchChain({ chainId: chain.id }),
          disabled: switching.isPending,
          primary: true,
        }
        const error = switching.isError ? text.switchFailed(network) : undefined
        return { message: text.wrongChain, error, actions: [action] }
      }
    }
  }

  const view = { state, message: undefined, error: undefined, actions: [], ...describe() }
  return <Control name="gate" view={view} render={render} className={className} />
}
