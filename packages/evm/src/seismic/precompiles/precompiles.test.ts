import { concatHex, type Hex, numberToHex, size } from 'viem'
import { expect, test } from 'vitest'
import { start } from '../../../../devnode/test/support/node.js'
import vectors from '../../../test/fixtures/precompiles.json' with { type: 'json' }
import { assemble, word } from '../../../test/support/bytecode.js'

/** Calls a precompile from a contract, with exactly this much gas. `undefined` if it fails. */
async function call(address: string, data: string, gas: number): Promise<Hex | undefined> {
  const { install, rpc } = await start()
  const to = await install(
    assemble(`CALLDATASIZE 0 0 CALLDATACOPY 0 0 CALLDATASIZE 0 ${address} ${gas} STATICCALL
      @ok JUMPI 0 0 REVERT ok: RETURNDATASIZE 0 0 RETURNDATACOPY RETURNDATASIZE 0 RETURN`),
  )
  return rpc('eth_call', { to, data }).catch(({ code }) => void expect(code).toBe(3))
}

test.each(vectors)("$address gives Seismic's answer for exactly $gas gas", async (vector) => {
  const { address, input, output, gas } = vector
  expect(await call(address, input, gas)).toBe(output)
  expect(await call(address, input, gas - 1)).toBeUndefined()
})

test('RNG gives as many bytes as asked, and never the same', async () => {
  const input = concatHex([numberToHex(70, { size: 4 }), '0xabcd'])
  const gas = 3500 + 5 * 1 + 5 * 3
  const [first, second] = [await call('0x64', input, gas), await call('0x64', input, gas)]
  expect(size(first as Hex)).toBe(70)
  expect(first).not.toBe(second)
  expect(await call('0x64', input, gas - 1)).toBeUndefined()
})

test.each([
  ['0x64', 'a short length', '0x000001'],
  ['0x64', 'more bytes than gas allows', '0xffffffff'],
  ['0x64', 'more than 4 MiB', '0x00400001'],
  ['0x65', 'a short input', word(1)],
  ['0x65', 'a point off the curve', concatHex([word(1), '0x02', word(5)])],
  ['0x65', 'a zero key', concatHex([word(0), '0x02', word(1)])],
  ['0x66', 'no nonce', word(1)],
  ['0x67', 'a wrong tag', `${vectors[2]?.input.slice(0, -2)}00`],
  ['0x69', 'a zero key', concatHex([word(0), word(1)])],
  ['0x69', 'a long input', concatHex([word(1), word(1), '0x00'])],
])('%s fails on %s', async (address, _, input) => {
  expect(await call(address, input, 1_000_000)).toBeUndefined()
})
