import { createShieldedWalletClient, getShieldedContract, sanvil } from 'seismic-viem'
import { type Abi, type Account, type Address, type Hex, http } from 'viem'
import { expect, test } from 'vitest'
import { compileFixtures } from '../../../test/support/compile.js'
import { alice, bob, startServed } from '../../../test/support/node.js'
import { deployArtifact } from '../../index.js'

const { Walnut } = await compileFixtures()

type Calls<Result> = Record<string, (args?: unknown[]) => Promise<Result>>

test.each([
  ['a local account', '0x0', (account: Account) => account],
  ['a JSON-RPC account', '0x2', ({ address }: Account) => ({ address, type: 'json-rpc' })],
])('seismic-viem 1.1.2 plays Walnut with %s', async (_, messageVersion, toAccount) => {
  const { url, rpc, devnode } = await startServed()
  const { address } = await deployArtifact(devnode, Walnut, { args: [2n, 0n] as never })

  async function join(account: Account) {
    const settings = { chain: sanvil, transport: http(url), account: toAccount(account) }
    const client = await createShieldedWalletClient(settings as never)
    const contract = getShieldedContract({ abi: Walnut.abi as Abi, address, client } as never)
    const { read, write, tread } = contract as unknown as {
      read: Calls<bigint>
      tread: Calls<bigint>
      write: Calls<Hex>
    }
    async function play(name: string, ...args: unknown[]) {
      const hash = await write[name]?.(args)
      expect(await rpc('eth_getTransactionReceipt', hash)).toMatchObject({
        status: '0x1',
        type: '0x4a',
        from: account.address.toLowerCase() as Address,
      })
      expect(await rpc('eth_getTransactionByHash', hash)).toMatchObject({ messageVersion })
    }
    return { play, look: () => read.look?.(), strength: () => tread.getShellStrength?.() }
  }

  const [first, second] = [await join(alice), await join(bob)]
  for (const amount of [2n, 4n, 1n]) await first.play('shake', amount)
  await expect(first.look()).rejects.toThrow('revert')
  await first.play('hit')
  expect(await second.strength()).toBe(1n)
  await first.play('hit')
  expect(await first.look()).toBe(7n)
  await expect(second.look()).rejects.toThrow('revert')

  await second.play('reset')
  await second.play('shake', 3n)
  await second.play('hit')
  await second.play('hit')
  expect(await second.look()).toBe(3n)
  await expect(first.look()).rejects.toThrow('revert')
})
