import type { Aftermath } from '../../evm/types.js'
import type { State } from '../../state/state.js'
import { readNewRules } from './contractRules.js'
import { recogniseAccount, rememberAccount } from './knownAccounts.js'
import { recordLog } from './visibility.js'

/** The warnings of a block. They wait in the state, so that a simulation's are lost with it. */
export function readWarnings(state: State, blockNumber: number): string[] {
  return state.getMeta(`ten:warnings:${blockNumber}`)?.split('\n') ?? []
}

/** Learns a transaction's accounts, contracts and events. Returns the gas that took. */
export async function recordTransaction(aftermath: Aftermath): Promise<bigint> {
  const { state, block, message, result } = aftermath
  rememberAccount(state, message.from)
  if (message.to) recogniseAccount(state, message.to)
  if (result.error) return 0n
  // A constructor's events follow the rules of its own contract, so those come first.
  const gas = await readNewRules(aftermath)
  const warnings = result.logs.flatMap((log) => recordLog(state, log) ?? [])
  if (warnings.length > 0) {
    const all = [...readWarnings(state, block.number), ...warnings]
    state.setMeta(`ten:warnings:${block.number}`, all.join('\n'))
  }
  return gas
}
