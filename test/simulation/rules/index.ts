import type { Facts } from './check.js'
import { respectsRateLimits } from './rateLimits.js'
import { givesEachEventOnce, readsAfterWrites } from './reads.js'
import { freesTheAccount, keepsOrder, runsAtMostOnce, tellsTheTruth } from './writes.js'

/** The rules are numbered as in docs/reliability.md. */
export type Violation = { rule: number; message: string }

const rules = [
  runsAtMostOnce,
  tellsTheTruth,
  keepsOrder,
  givesEachEventOnce,
  readsAfterWrites,
  respectsRateLimits,
  freesTheAccount,
]

export function checkRules(facts: Facts): Violation[] {
  return rules.flatMap((check, index) =>
    [...check(facts)].map((message) => ({ rule: index + 1, message })),
  )
}
