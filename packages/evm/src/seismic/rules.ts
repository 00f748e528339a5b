import type { Curve } from '../crypto/curve.js'
import type { ExecutionRules, Message } from '../types.js'
import { instructions } from './opcodes.js'
import { createPrecompiles } from './precompiles/index.js'
import { p256Verify } from './precompiles/p256Verify.js'
import { createRng, type RandomSource } from './precompiles/rng.js'
import { createTransactionInfo } from './precompiles/transactionInfo.js'

/** What Seismic adds to Prague's EVM. `createRandom` gives a run its random bytes, in tests. */
export function createSeismicRules(
  curve: Curve,
  hasProfile = false,
  createRandom?: ((message: Message) => RandomSource) | undefined,
): ExecutionRules {
  let running: Message | undefined
  let random: RandomSource | undefined
  // Ethereum's state tests keep contracts at 0x6a and 0x100, and count on their being cold. A
  // profile warms them, as the live network does.
  const newer = [createTransactionInfo(() => running), p256Verify].map((precompile) => ({
    ...precompile,
    startsCold: !hasProfile,
  }))
  return {
    instructions,
    precompiles: [createRng(() => random), ...createPrecompiles(curve), ...newer],
    beforeTransaction(message) {
      running = message
      random = createRandom?.(message)
    },
  }
}
