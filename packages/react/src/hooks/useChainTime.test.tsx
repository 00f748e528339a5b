import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { expect, test } from 'vitest'
import { eventually, record, startChain } from '../../test/vault.js'
import { useChainTime } from '../index.js'

/** Far from any device's clock. */
const start = 4_000_000_000

test.each([
  ['Seismic', devnet, undefined],
  ["Seismic's testnet", devnet, 'testnet'],
  ['TEN', tenDevnet, undefined],
] as const)(
  "it follows the chain's clock on %s, with no wallet",
  async (_, definition, profile) => {
    const devnode = { timestamp: start, profile, blockTime: 0 }
    const chain = await startChain({ chain: definition, devnode, wallet: 'disconnected' })
    const hook = record(chain, () => useChainTime())
    const getElapsed = () => Number(hook.now) - start
    expect(hook.now).toBeUndefined()
    await eventually(() => expect(getElapsed()).toBeGreaterThanOrEqual(0))

    // No block comes, and the time goes on.
    const first = getElapsed()
    await eventually(() => expect(getElapsed()).toBeGreaterThan(first))
    expect(getElapsed()).toBeLessThan(3600)
    await chain.increaseTime(86_400)
    await eventually(() => expect(getElapsed()).toBeGreaterThanOrEqual(86_400))
    expect(getElapsed()).toBeLessThan(90_000)
  },
)
