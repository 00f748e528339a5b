import { type Address, type Hex, zeroAddress, zeroHash } from 'viem'
import { portableCurve } from '../../src/crypto/curve.js'
import { Machine } from '../../src/machine.js'
import type { Interrupt } from '../../src/precompile.js'
import { createSeismicRules } from '../../src/seismic/rules.js'
import { State } from '../../src/state/state.js'
import type { Call } from '../../src/types.js'
import { at } from './bytecode.js'

export const sender: Address = `0x${'5'.repeat(40)}`

const block = {
  number: 1,
  timestampMs: 1000,
  coinbase: zeroAddress,
  gasLimit: 30_000_000n,
  baseFee: 7n,
  prevRandao: zeroHash,
}

/** Seismic's EVM with no chain around it. The codes are at `at(0)`, `at(1)` and so on. */
export function createMachine(codes: Hex[], interrupt?: Interrupt) {
  const machine = new Machine({
    chainId: 31337,
    codeSizeLimit: 24_576,
    curve: portableCurve,
    rules: createSeismicRules(portableCurve),
    getBlockHash: () => zeroHash,
    interrupt,
  })
  const state = new State({ get: () => null })
  for (const [index, code] of codes.entries()) state.setCode(at(index), code)
  const run = (call: Partial<Call> = {}, on = state) =>
    machine.run(on, block, { from: sender, to: at(0), data: '0x', gas: 1_000_000n, ...call })
  return { state, run }
}
