import type { Curve } from '../crypto/curve.js'
import type { ExecutionRules, Message } from '../types.js'
import { instructions } from './opcodes.js'
import { createPrecompiles } from './precompiles/index.js'
import { createTransactionInfo } from './precompiles/transactionInfo.js'

/** What Seismic adds to Prague's EVM. */
export function createSeismicRules(curve: Curve, hasProfile = false): ExecutionRules {
  let running: Message | undefined
  // Ethereum's state tests keep a contract at 0x6a, and count on its being cold. A profile warms
  // it, as the live network does.
  const transactionInfo = { ...createTransactionInfo(() => running), startsCold: !hasProfile }
  return {
    instructions,
    precompiles: [...createPrecompiles(curve), transactionInfo],
    beforeTransaction(message) {
      running = message
    },
  }
}
