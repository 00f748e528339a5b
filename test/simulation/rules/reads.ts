import { countPayments } from '../chain.js'
import type { SeenEvent } from '../records.js'
import type { Source } from '../scenario.js'
import { type Check, explain, type Facts } from './check.js'

/** The events that a source should give for the blocks after `start`, up to `end`. */
function listEvents({ calls }: Facts, source: Source, start: number, end = Infinity): SeenEvent[] {
  return calls
    .filter(({ block }) => block > start && block <= end)
    .flatMap((call) => Array(source === 'token' ? countPayments(call.id) : 1).fill(call))
}

const toText = (events: SeenEvent[]) => events.map(({ id, block }) => `${id}@${block} `).join('')

export const givesEachEventOnce: Check = function* (facts) {
  for (const { source, minBlock, toBlock, outcome, isFinal } of facts.app.histories) {
    if (outcome.at === undefined) yield 'history never came'
    const isExcused = !isFinal && /RateLimit|Unreachable|not on the node/.test(`${outcome.error}`)
    if (outcome.error && !isExcused) yield `history failed with ${explain(outcome.error)}`
    if (!outcome.value) continue
    const [least, most] = [toBlock ?? minBlock, toBlock].map((end) =>
      toText(listEvents(facts, source, -1, end)),
    )
    const given = toText(outcome.value)
    if (!given.startsWith(least) || !most.startsWith(given))
      yield `history gave [${given}] for at least [${least}] of [${most}]`
  }
  for (const { source, minStart, maxStart, events, rewinds } of facts.app.watchers) {
    // An event that a reorganisation undid is taken back by a copy with `removed`.
    const kept: SeenEvent[] = []
    for (const event of events) {
      const index = kept.findIndex(
        ({ id, blockHash }) => id === event.id && blockHash === event.blockHash,
      )
      if (!event.removed) kept.push(event)
      else if (index >= 0 && facts.world.scenario.reorganises) kept.splice(index, 1)
      else yield `a watcher took back ${event.id}, with no cause`
    }
    // A reorganisation may reach below the start, and what it brings there is new.
    const depth = facts.world.scenario.reorganises ? Infinity : 0
    const [least, most] = [maxStart, minStart - depth].map((start) =>
      toText(listEvents(facts, source, start)),
    )
    const given = toText(kept)
    if (!given.endsWith(least) || !most.endsWith(given))
      yield `a watcher gave [${given}] for at least [${least}] of [${most}]`
    if (rewinds > 0) yield 'a watcher took a node that is behind for a reorganisation'
  }
}

export const readsAfterWrites: Check = function* (facts) {
  for (const { minBlock, outcome, isFinal, isSpent } of facts.app.reads) {
    const least = listEvents(facts, 'contract', -1, minBlock).length
    if (outcome.value < least) yield `a read gave ${outcome.value} after a receipt of ${least}`
    if (outcome.at === undefined || (isFinal && outcome.error && !isSpent))
      yield `a read got no answer from a working endpoint (${explain(outcome.error)})`
  }
  for (const { source, receiptBlock, toBlock, outcome } of facts.app.histories) {
    const least = listEvents(facts, source, -1, Math.min(receiptBlock, toBlock ?? Infinity)).length
    if (outcome.value?.length < least) yield 'history is older than a receipt'
  }
}
