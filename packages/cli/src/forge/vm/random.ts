import { createHash } from 'node:crypto'
import type { FrameMessage, Outcome } from '@shieldkit/devnode/internal'
import type { Executor } from './Executor.js'

const rngAddress = '0x0000000000000000000000000000000000000064'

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
  const output = createHash('shake256', { outputLength: Buffer.from(input).readUInt32BE() })
    .update(`${cheats.randomSeed} ${cheats.randomCount++}`)
    .digest()
  return { error: undefined, output: new Uint8Array(output), gasLeft: gas - price }
}
