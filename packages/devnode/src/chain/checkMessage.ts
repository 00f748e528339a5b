import { getIntrinsicGas, type Machine, type Message, type State } from '@shieldkit/evm/internal'
import { refuse } from '../errors.js'

/** Refuses a message that can't start, whatever its fees. */
export function checkMessage(machine: Machine, state: State, message: Message): void {
  const { minimum } = getIntrinsicGas(message)
  if (message.gas < minimum)
    refuse(`intrinsic gas too low: it needs at least ${minimum} gas, and has ${message.gas}`, {
      reason: 'intrinsic-gas',
      gas: message.gas,
      minimum,
    })
  if (message.gas > Number.MAX_SAFE_INTEGER)
    refuse(`gas limit too high: a transaction may have at most ${Number.MAX_SAFE_INTEGER} gas`)
  const initcodeLimit = machine.settings.codeSizeLimit * 2
  if (!message.to && message.data.length / 2 - 1 > initcodeLimit)
    refuse(
      `max initcode size exceeded: the limit is ${initcodeLimit} bytes. ` +
        'Turn the optimiser on, or raise the code size limit',
      { reason: 'initcode-size' },
    )
  const { balance } = state.getAccount(message.from)
  if (balance < (message.value ?? 0n))
    refuse(`insufficient funds for transfer: ${message.from} has ${balance} wei`, {
      reason: 'funds',
      native: balance,
      cost: message.value ?? 0n,
    })
}
