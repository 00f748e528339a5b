import { useShieldedStatus } from '@shieldkit/react'
import { Fragment, type ReactNode } from 'react'
import { useSwitchChain } from 'wagmi'
import { ErrorMessage } from './ErrorMessage'

type Props = { onConnect?: () => void; children: ReactNode }

/** Shows its children once private calls can be made, and until then what the user has to do. */
export function WalletGate({ onConnect, children }: Props) {
  const { status, address, error } = useShieldedStatus()
  const switching = useSwitchChain()
  const [chain] = switching.chains

  switch (status) {
    case 'initialising':
      return <p role="status">Connecting to {chain.name}…</p>
    case 'connecting':
      return <p role="status">Waiting for your wallet…</p>
    case 'error':
      return <p role="alert">{error}</p>
    case 'disconnected':
      return (
        <>
          <p>Connect to open your safe. The burner wallet needs nothing installed.</p>
          <button type="button" onClick={onConnect}>
            Choose a wallet
          </button>
        </>
      )
    case 'wrong-chain':
      return (
        <>
          <p>Your wallet is on another chain.</p>
          <button
            type="button"
            disabled={switching.isPending}
            onClick={() => switching.switchChain({ chainId: chain.id })}
          >
            Switch to {chain.name}
          </button>
          <ErrorMessage error={switching.error} />
        </>
      )
    case 'ready':
      // The key keeps what one account typed from the next.
      return <Fragment key={address}>{children}</Fragment>
  }
}
