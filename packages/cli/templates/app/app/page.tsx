'use client'

import { ConnectButton, useConnectModal } from '@rainbow-me/rainbowkit'
import { ShieldedDevtools } from '@shieldkit/react/devtools'
import { WalletGate } from '@shieldkit/react/ui'
import { Safe } from '../components/Safe'

export default function Page() {
  const { openConnectModal } = useConnectModal()
  return (
    <>
      <header>
        <strong>Safe</strong>
        <ConnectButton showBalance={false} accountStatus="address" />
      </header>
      <main>
        <h1>A number that only you can read</h1>
        <p className="muted">
          It travels encrypted and is stored in a private slot. Edit <code>contracts/Safe.sol</code>{' '}
          or <code>components/Safe.tsx</code>, and this page follows.
        </p>
        <section className="card">
          <WalletGate
            onConnect={openConnectModal}
            labels={{
              disconnected: 'Connect to open your safe. The burner wallet needs nothing installed.',
            }}
          >
            <Safe />
          </WalletGate>
        </section>
        {process.env.NODE_ENV === 'development' && <ShieldedDevtools />}
      </main>
    </>
  )
}
