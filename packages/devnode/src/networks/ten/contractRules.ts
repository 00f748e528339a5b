import { min, type State, type TransactionOutcome } from '@shieldkit/evm/internal'
import {
  type Address,
  decodeAbiParameters,
  type Hex,
  parseAbiParameters,
  toFunctionSelector,
  zeroAddress,
} from 'viem'

/** Values of the Solidity enum `Field`. Its values 0 to 2 stand for topics 1 to 3. */
export const fields = { sender: 3, everyone: 4 } as const

/** What a contract's `visibilityRules()` said when it was created. */
export type ContractRules =
  | { kind: 'absent' | 'failed' | 'transparent' }
  | { kind: 'private'; events: Record<Hex, readonly number[]> }

const selector = toFunctionSelector('visibilityRules()')
const maxGas = 200_000n
const rulesOutput = parseAbiParameters(
  '(uint8 contractCfg, (bytes32 eventSignature, uint8[] visibleTo)[] eventLogConfigs)',
)

function decodeRules(output: Hex): ContractRules | undefined {
  try {
    const [{ contractCfg, eventLogConfigs }] = decodeAbiParameters(rulesOutput, output)
    if (contractCfg === 0) return { kind: 'transparent' }
    const events = eventLogConfigs.map(({ eventSignature, visibleTo }) => [
      eventSignature,
      [...new Set(visibleTo)].filter((field) => field <= fields.everyone),
    ])
    return { kind: 'private', events: Object.fromEntries(events) }
  } catch {
    return undefined
  }
}

/**
 * Calls `visibilityRules()` on each new contract, and stores the result for good. Returns the gas
 * used.
 */
export async function readNewRules({
  state,
  result,
  gasLeft,
  call,
}: TransactionOutcome): Promise<bigint> {
  let spent = 0n
  for (const to of result.created) {
    const gas = min(gasLeft - spent, maxGas)
    const answer = await call({ from: zeroAddress, to, data: selector, gas, isStatic: true })
    spent += answer.gasSpent
    // Report running out of gas here, so that `eth_estimateGas` leaves enough to read the rules.
    result.starvedFrames += answer.starvedFrames
    const hasFunction = state.getCode(to).includes(`63${selector.slice(2)}`)
    const decoded = answer.error ? undefined : decodeRules(answer.output)
    const rules = decoded ?? { kind: hasFunction ? 'failed' : 'absent' }
    state.setMeta(`ten:contract:${to}`, JSON.stringify(rules))
    state.setMeta('ten:contracts', String(countContracts(state) + 1))
  }
  return spent
}

export function getContractRules(state: State, address: Address): ContractRules {
  return JSON.parse(state.getMeta(`ten:contract:${address}`) ?? '{"kind":"absent"}')
}

export function isTransparent(state: State, address: Address | null): boolean {
  return address !== null && getContractRules(state, address).kind === 'transparent'
}

/** How many contracts transactions have created. */
export function countContracts(state: State): number {
  return Number(state.getMeta('ten:contracts'))
}
