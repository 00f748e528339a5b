import { createHash } from 'node:crypto'
import type { FrameMessage, Outcome } from '@shieldkit/evm/internal'
import { toBytes } from './abi.js'
import type { CheatState } from './CheatState.js'
import type { Executor } from './Executor.js'

export const rngAddress = '0x0000000000000000000000000000000000000064'

/** The next bytes of the run's seeded stream. */
export function drawBytes(cheats: CheatState, outputLength: number): Uint8Array {
  const hash = createHash('shake256', { outputLength })
  return new Uint8Array(hash.update(`${cheats.randomSeed} ${cheats.randomCount++}`).digest())
}

/** Answers the random-number precompile from the seed, so that a failing run can be played again. */
export function answerWithRandomBytes(
  { cheats, settings }: Executor,
  { codeAddress, input, gas }: FrameMessage,
): Outcome | undefined {
  if (codeAddress !== rngAddress) return undefined
  let price: number | undefined
  try {
    price = settings.machine.precompiles.get(rngAddress)?.gas(input)
  } catch {
    // The precompile itself refuses the input.
  }
  if (price === undefined || price > gas) return undefined
  const output = drawBytes(cheats, Buffer.from(input).readUInt32BE())
  const [planned, ...later] = cheats.plannedDraws
  cheats.plannedDraws = later
  if (planned) output.set(toBytes(planned).subarray(0, output.length))
  return { error: undefined, output, gasLeft: gas - price }
}
