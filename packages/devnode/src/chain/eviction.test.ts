import { privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test, vi } from 'vitest'
import { word } from '../../../evm/test/support/bytecode.js'
import { startOnFrames } from '../../test/support/memoryStore.js'
import { at } from '../../test/support/node.js'
import type { DevnodeOptions } from '../index.js'
import { limits } from '../policy/limits.js'

const senders = [11, 12, 13, 14, 15, 16, 17].map((key) => privateKeyToAccount(word(key)))
const hosted = { public: true, networkKey: word(5), blockTime: 86_400 }

/** A pool of six, of which a public node lets one sender have three. */
async function startSmall(options: DevnodeOptions, frames: Uint8Array[] = []) {
  vi.spyOn(limits, 'poolSize', 'get').mockReturnValue(6 as never)
  vi.spyOn(limits, 'publicPoolSizePerSender', 'get').mockReturnValue(3 as never)
  onTestFinished(() => void vi.restoreAllMocks())
  const { rpc, close } = await startOnFrames(frames, options)
  onTestFinished(close)
  for (const { address } of senders) await rpc('shieldkit_requestFunds', address)
  async function send(sender: number, nonces: number[], gasPrice = 2n * 10n ** 9n) {
    for (const nonce of nonces) {
      const fields = { chainId: 31_337, to: at(0), gas: 21_000n, nonce, gasPrice }
      await rpc('eth_sendRawTransaction', await senders[sender]?.signTransaction(fields))
    }
  }
  /** Each sender's pooled nonces. */
  async function list() {
    const { pending, queued } = await rpc('txpool_content')
    const keys = senders.map(({ address }) => address.toLowerCase())
    return keys.map((key) => Object.keys({ ...pending[key], ...queued[key] }).join(''))
  }
  return { send, list }
}

test('a public node caps a sender, who can still replace a transaction or fill its gap', async () => {
  const { send, list } = await startSmall(hosted)
  await send(0, [1, 2, 3])
  await expect(send(0, [4])).rejects.toThrow(/txpool is full for 0x\w+: 3 of its/)
  await send(0, [3], 3n * 10n ** 9n)
  await send(0, [0])
  expect((await list())[0]).toBe('012')
})

test('transactions behind a gap make way for others, after a restart too', async () => {
  const frames: Uint8Array[] = []
  const options = { noMining: true }
  await (await startSmall(options, frames)).send(0, [1, 2, 3, 4, 5, 6])
  const { send, list } = await startSmall(options, frames)
  await send(1, [5, 6, 7])
  await expect(send(1, [8])).rejects.toThrow('txpool is full')
  await send(2, [0, 1, 2, 3, 4])
  expect((await list()).slice(0, 3)).toEqual(['', '5', '01234'])
  expect(await (await startSmall(options, frames)).list()).toEqual(await list())
})

test('only a public node evicts what could be mined: from the longest queue, then the cheapest', async () => {
  const local = await startSmall({ noMining: true })
  await local.send(0, [0, 1, 2, 3, 4, 5])
  await expect(local.send(1, [0])).rejects.toThrow('txpool is full')

  const { send, list } = await startSmall(hosted)
  await send(0, [0, 1, 2], 15n * 10n ** 8n)
  await send(1, [0, 1, 2])
  await expect(send(2, [1])).rejects.toThrow('txpool is full')
  for (const sender of [2, 3, 4, 5]) await send(sender, [0])
  await expect(send(6, [0], 15n * 10n ** 8n)).rejects.toThrow('txpool is full')
  await send(6, [0])
  expect(await list()).toEqual(['', '0', '0', '0', '0', '0', '0'])
})
