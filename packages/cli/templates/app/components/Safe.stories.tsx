import '@shieldkit/react/ui/styles.css'
import '../app/globals.css'
import { withShieldedChain } from '@shieldkit/react/storybook'
import { WalletGate } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { deployContracts } from '../generated/testing'
import { Safe } from './Safe'

export default {
  // Each story gets a chain of its own, inside the page.
  decorators: [withShieldedChain({ setup: deployContracts })],
  render: () => (
    <main>
      <section className="card">
        <WalletGate>
          <Safe />
        </WalletGate>
      </section>
    </main>
  ),
} satisfies Meta

export const Burner: StoryObj = {}

export const BrowserWallet: StoryObj = { parameters: { shielded: { prompts: true } } }

export const WrongChain: StoryObj = { parameters: { shielded: { wallet: 'wrong-chain' } } }
