import { applyAuthorizations } from './authorizations.js'
import { getIntrinsicGas } from './intrinsicGas.js'
import type { Machine } from './machine.js'
import type { State } from './state/state.js'
import type { BlockContext, CallResult, Message } from './types.js'
import { max, min } from './utils/bigint.js'

/** A call's result with the whole transaction's gas. `gasUsed` is what the sender pays for. */
export type Execution = CallResult & { gasUsed: bigint }

/** Runs a message as a transaction, in `state`. The caller checks its gas and funds, and moves the fees. */
export async function execute(
  machine: Machine,
  state: State,
  block: BlockContext,
  message: Message,
): Promise<Execution> {
  const { upfront, floor } = getIntrinsicGas(message)
  machine.settings.rules.beforeTransaction?.(message)
  // A creation raises the nonce itself, as it takes its address.
  if (message.to)
    state.updateAccount(message.from, { nonce: state.getAccount(message.from).nonce + 1n })
  const delegated = applyAuthorizations(state, message.authorizationList ?? [], machine.settings)
  const call = { ...message, gas: message.gas - upfront }
  const result = await machine.run(state, block, call, delegated.authorities)
  const extraGas = await machine.settings.rules.afterTransaction?.({
    state,
    block,
    message,
    result,
    gasLeft: call.gas - result.gasSpent,
    call: (further) => machine.run(state, block, further),
  })
  const gasSpent = upfront + result.gasSpent + (extraGas ?? 0n)
  // EIP-3529
  const refund = min(result.refund + delegated.refund, gasSpent / 5n)
  const gasUsed = max(gasSpent - refund, floor)
  return { ...result, gasSpent, refund, gasUsed }
}
