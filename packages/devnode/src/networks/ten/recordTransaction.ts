import type { State, TransactionOutcome } from '@shieldkit/evm/internal'
import { readNewRules } from './contractRules.js'
import { detectAccount, markAccount } from './knownAccounts.js'
import { recordLog } from './visibility.js'

/**
 * A block's warnings. They are kept in the state, so that those of a simulation are discarded with
 * it.
 */
export function readWarnings(state: State, blockNumber: number): string[] {
  return state.getMeta(`ten:warnings:${blockNumber}`)?.split('\n') ?? []
}

/**
 * Records the accounts, contract rules and event rules that a transaction adds. Returns the gas
 * used.
 */
export async function recordTransaction(outcome: TransactionOutcome): Promise<bigint> {
  const { state, block, message, result } = outcome
  markAccount(state, message.from)
  if (message.to) detectAccount(state, message.to)
  if (result.error) return 0n
  // Read new contracts' rules before recording logs, because the rules apply to a constructor's
  // events too.
  const gas = await readNewRules(outcome)
  const warnings = result.logs.flatMap((log) => recordLog(state, log) ?? [])
  if (warnings.length > 0) {
    const all = [...readWarnings(state, block.number), ...warnings]
    state.setMeta(`ten:warnings:${block.number}`, all.join('\n'))
  }
  return gas
}
