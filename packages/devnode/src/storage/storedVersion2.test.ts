// The first file of format 2, which is never made again. Under `next`, Alice stored 42 in block 1.
// Then came `anvil_mine` of 1,000, and two runs on a timer. The last was left open, as by a kill.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { word } from '../../../evm/test/support/bytecode.js'
import { speak } from '../../test/support/gasToken.js'
import { startOnFrames } from '../../test/support/memoryStore.js'
import { decodeFrames } from './frames.js'

const fixture = join(import.meta.dirname, '../../test/fixtures/states/seismic-2')

test('a state of version 2 has its runs of empty blocks and its gas token, and goes on', async () => {
  const { frames } = decodeFrames(readFileSync(`${fixture}.state`))
  const saved = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'))
  const node = await startOnFrames(frames, { profile: 'next', blockTime: 0 })
  expect(saved.blocks).toHaveLength(3)
  // The fixture has each block's time in milliseconds, which this profile gives in two fields.
  for (const { timestamp, ...block } of saved.blocks) {
    const found = await node.rpc('eth_getBlockByHash', block.hash)
    expect(found).toMatchObject(block)
    expect(found.timestamp * 1000 + Number(found.timestampMillisPart)).toBe(Number(timestamp))
  }
  expect(await node.rpc('eth_getTransactionByHash', saved.transaction.hash)).toEqual(
    saved.transaction,
  )
  const { read, write, tokenBalance } = speak(node, 4)
  expect([await read('0x'), await tokenBalance()]).toEqual([word(42), BigInt(saved.tokenBalance)])
  expect((await write(word(43))).status).toBe('success')
  expect(await tokenBalance()).toBeLessThan(BigInt(saved.tokenBalance))
})
