import { getSelector, isShielded } from '@shieldkit/viem-shielded/internal'
import type { Hex } from 'viem'
import type { Contracts } from '../vm/Contracts.js'
import { describeFailure } from '../vm/describeRevert.js'

/** `Error(string)`, `Panic(uint256)` and a cheatcode's message. */
const builtIn = /^0x($|08c379a0|4e487b71|eeaa9e6f)/

/** Why a call failed. A custom error's arguments are left out if they may hold a secret. */
export function explainRevert(
  result: { error: string | undefined; output: Hex },
  contracts: Contracts,
  hasSeenSecret: boolean,
): string {
  const selector = result.output.slice(0, 10)
  const error = contracts.all
    .flatMap(({ abi }) => abi.filter((item) => item.type === 'error'))
    .find((item) => getSelector(item) === selector)
  const mayLeak = error?.inputs.length !== 0 && (hasSeenSecret || error?.inputs.some(isShielded))
  if (builtIn.test(result.output) || !mayLeak) return describeFailure(result, contracts)
  return error ? `${error.name}(…)` : `custom error ${selector}`
}
