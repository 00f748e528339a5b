import { createShieldedWalletClient, devnet } from '@shieldkit/viem-shielded'
import { custom, pad } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import type { DevAccount } from './accounts.js'
import { createDevnode } from './createDevnode.js'
import type { DevnodeOptions } from './options.js'

const address = pad('0xd1ce', { size: 20 })
// Asks the RNG for 32 bytes, and logs them with the block's random value.
const code = '0x602060e01b5f5260205f60045f60645afa504460205260405fa000'

async function roll(options: DevnodeOptions, estimates = 0) {
  const node = await createDevnode(options)
  onTestFinished(() => node.close())
  await node.request({ method: 'anvil_setCode', params: [address, code] })
  const { privateKey } = node.accounts[0] as DevAccount
  const client = await createShieldedWalletClient({
    chain: devnet,
    transport: custom(node),
    privateKey,
  })
  const rolls = []
  for (const _ of [1, 2]) {
    for (let count = 0; count < estimates; count++)
      await client.estimateShieldedGas({ to: address })
    const hash = await client.sendShieldedTransaction({ to: address })
    const data = (await client.waitForTransactionReceipt({ hash })).logs[0]?.data ?? ''
    rolls.push(data.slice(2, 66), data.slice(66))
  }
  return rolls
}

test('a seed fixes the random numbers of writes, whatever is read between them', async () => {
  const rolls = await roll({ rngSeed: 7 })
  expect(await roll({ rngSeed: 7 }, 3)).toEqual(rolls)
  const others = [await roll({ rngSeed: 0 }), await roll({}), await roll({})]
  expect(new Set([rolls, ...others].flat()).size).toBe(16)
})

test('a public node refuses a seed, even 0', async () => {
  const options = { public: true, networkKey: pad('0x11'), rngSeed: 0 }
  await expect(createDevnode(options)).rejects.toThrow('Leave out rngSeed')
})
