import type { Execution } from './execute.js'
import { getIntrinsicGas } from './intrinsicGas.js'
import type { Message } from './types.js'
import { max, min } from './utils/bigint.js'

/** The execution at the gas cap, and the estimate if that succeeded. */
export type Estimate = { execution: Execution; gas: bigint }

/** `SSTORE` wants more than this left, and a call with value hands it on. */
const stipend = 2300n

/**
 * Finds a gas limit that is enough. An ordinary call takes two executions, and a deeply nested one
 * three. Only a contract that demands gas which it doesn't use needs a search. The message's inspector
 * sees only the first execution.
 */
export async function estimateGas(
  message: Message,
  simulate: (message: Message) => Promise<Execution>,
): Promise<Estimate> {
  const execution = await simulate(message)
  const { upfront, minimum } = getIntrinsicGas(message)
  if (execution.error) return { execution, gas: message.gas }
  if (execution.gasSpent === upfront) return { execution, gas: minimum }

  async function isEnough(gas: bigint): Promise<boolean> {
    const { error, starvedFrames } = await simulate({ ...message, gas, inspector: undefined })
    // A contract may catch a starved inner call and succeed without doing its work.
    return !error && starvedFrames <= execution.starvedFrames
  }

  let low = execution.gasSpent
  let high = message.gas
  // Each level of calls holds back a 64th of the gas (EIP-150). These allow for 2 and 14 levels.
  for (const divisor of [30n, 4n]) {
    const padded = execution.gasSpent + (execution.gasSpent - upfront) / divisor + stipend
    const gas = max(padded, minimum)
    if (gas >= high) return { execution, gas: high }
    if (await isEnough(gas)) return { execution, gas }
    low = gas
  }
  while (high - low > high / 64n) {
    const gas = min((low + high) / 2n, low * 2n)
    if (await isEnough(gas)) high = gas
    else low = gas
  }
  return { execution, gas: high }
}
