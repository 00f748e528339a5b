import type { Log, State } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import { type ContractRules, fields, getContractRules, isTransparent } from './contractRules.js'
import { detectAccount, isKnownAccount, toAddressLike } from './knownAccounts.js'

/** Who may see one event of one contract. The event's first log fixes the rule permanently. */
type EventRule = {
  /** Solidity's `Field`s. */
  visibleTo: readonly number[]
  hasWarned?: boolean
}

const everyTopic = [0, 1, 2]

const eventKey = ({ address, topics }: Log) => `ten:event:${address}:${topics[0]}`
const topicKey = (log: Log, account: Address) => `${eventKey(log)}:${account}`
const addressesIn = ({ topics }: Log) => topics.slice(1).flatMap((at) => toAddressLike(at) ?? [])

function getEventRule(state: State, log: Log): EventRule | undefined {
  return JSON.parse(state.getMeta(eventKey(log)) ?? 'null') ?? undefined
}

function listedFields(contract: ContractRules, log: Log): readonly number[] | undefined {
  return contract.kind === 'private' ? contract.events[log.topics[0] as Hex] : undefined
}

/**
 * For an event that the default rules made public: why its author might have expected it to be
 * private.
 */
function explainPublic(contract: ContractRules, log: Log, namesAccount: boolean) {
  const listed = listedFields(contract, log)
  if (listed)
    return `visibilityRules() lists ${listed.length > 0 ? 'SENDER alone' : 'nobody'} for it, which TEN ignores`
  if (contract.kind === 'private') return 'visibilityRules() does not list its signature'
  if (contract.kind === 'failed') return 'visibilityRules() failed or ran out of gas at deployment'
  if (namesAccount) return 'later logs name accounts, but the first one decides'
  const indexed = log.topics.slice(1)
  if (indexed.some((topic) => BigInt(topic) === 0n || toAddressLike(topic)))
    return 'zero and the address of a contract do not count'
  return undefined
}

/**
 * Records who may see a new log. Returns a warning if the log is public and that looks like a
 * mistake.
 */
export function recordLog(state: State, log: Log): string | undefined {
  const contract = getContractRules(state, log.address)
  if (contract.kind === 'transparent' || log.topics.length === 0) return undefined
  const listed = listedFields(contract, log) ?? []
  const isDefault = listed.every((field) => field === fields.sender)
  const isAccount = isDefault ? detectAccount : isKnownAccount

  let namesAccount = false
  for (const address of addressesIn(log)) {
    const counts = isAccount(state, address)
    namesAccount ||= counts
    const key = topicKey(log, address)
    if (state.getMeta(key) === null) state.setMeta(key, counts ? 'account' : 'other')
  }

  const byDefault = namesAccount ? everyTopic : [fields.everyone]
  const rule = getEventRule(state, log) ?? { visibleTo: isDefault ? byDefault : listed }
  const mayWarn = isDefault && rule.visibleTo.includes(fields.everyone) && !rule.hasWarned
  const reason = mayWarn ? explainPublic(contract, log, namesAccount) : undefined
  state.setMeta(eventKey(log), JSON.stringify(reason ? { ...rule, hasWarned: true } : rule))
  return (
    reason &&
    `Warning: event ${log.topics[0]} of ${log.address} is public for good, as its first log ` +
      `named no account (${reason}). If it is secret, list an indexed account for it in ` +
      'visibilityRules(), and deploy again.'
  )
}

/** Whether `viewer` may see a mined log, whose transaction `sender` sent. */
export function canSeeLog(state: State, log: Log, sender: Address, viewer: Address): boolean {
  if (isTransparent(state, log.address)) return true
  return (getEventRule(state, log)?.visibleTo ?? []).some((field) => {
    if (field === fields.everyone) return true
    if (field === fields.sender) return sender === viewer
    const topic = log.topics[field + 1]
    const isNamed = topic !== undefined && toAddressLike(topic) === viewer
    return isNamed && state.getMeta(topicKey(log, viewer)) === 'account'
  })
}
