import { max, min } from '../bigint.js'
import { refuse } from '../errors.js'
import { extend } from '../extend.js'
import type { State } from '../state/state.js'
import { applyAuthorizations } from './authorizations.js'
import { getIntrinsicGas } from './intrinsicGas.js'
import type { Machine } from './machine.js'
import type { BlockContext, CallResult, Message } from './types.js'

/** A call's result with the whole transaction's gas. `gasUsed` is what the sender pays for. */
export type Execution = CallResult & { gasUsed: bigint }

/** Refuses a message that can't start, whatever its fees. */
export function checkMessage(machine: Machine, state: State, message: Message): void {
  const { minimum } = getIntrinsicGas(message)
  if (message.gas < minimum)
    refuse(`intrinsic gas too low: it needs at least ${minimum} gas, and has ${message.gas}`)
  if (message.gas > Number.MAX_SAFE_INTEGER)
    refuse(`gas limit too high: a transaction may have at most ${Number.MAX_SAFE_INTEGER} gas`)
  const initcodeLimit = machine.settings.codeSizeLimit * 2
  if (!message.to && message.data.length / 2 - 1 > initcodeLimit)
    refuse(
      `max initcode size exceeded: the limit is ${initcodeLimit} bytes. ` +
        'Turn the optimiser on, or raise the code size limit',
    )
  const { balance } = state.getAccount(message.from)
  if (balance < (message.value ?? 0n))
    refuse(`insufficient funds for transfer: ${message.from} has ${balance} wei`)
}

/** Runs a checked message as a transaction, in `state`. Fees are the caller's to move. */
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
  return extend(result, { gasSpent, refund, gasUsed })
}
