import type { FrameMessage, Log, Outcome } from '@shieldkit/evm/internal'
import type { Address } from 'viem'
import type { CheatState, ExpectedEmit } from '../vm/CheatState.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'

// The list of expectations has those that are still open first, and then those that were met.

function findMismatch({ log: pattern, checks, emitter }: ExpectedEmit, log: Log) {
  if (pattern?.topics.length !== log.topics.length) return 'log != expected log'
  const at = log.topics.findIndex((topic, at) => checks[at] && topic !== pattern.topics[at])
  if (at === 0) return 'log != expected log'
  if (at > 0)
    return `log != expected log: topic ${at} is ${log.topics[at]}, expected ${pattern.topics[at]}`
  if (checks[4] && log.data !== pattern.data)
    return `log != expected log: its data is ${log.data}, expected ${pattern.data}`
  if (emitter && emitter !== log.address)
    return `log emitter mismatch: expected=${emitter}, got=${log.address}`
  return undefined
}

/** A log is the pattern of the newest expectation that has none, or is matched with the oldest. */
export function matchLog({ expectedEmits }: CheatState, log: Log): void {
  if (expectedEmits.length === 0) return
  const open = expectedEmits.filter(({ isFound }) => !isFound)
  for (const each of open) if (each.count === 0 && !findMismatch(each, log)) each.matches++

  const needsPattern = open.some((each) => !each.log)
  const expected = needsPattern ? open.at(-1) : open.find(({ count }) => count > 0)
  if (!expected) return
  if (!expected.log) {
    expected.log = log
    if (log.topics.length === 0 && !expected.isAnonymous)
      expected.misuse = 'use vm.expectEmitAnonymous to match anonymous events'
    return
  }
  const mismatch = findMismatch(expected, log)
  if (mismatch) {
    // A near miss says more than another event does.
    if (!expected.mismatch || mismatch.includes(':')) expected.mismatch = mismatch
    return
  }
  // Only equal logs of one emitter add up to the count.
  const key = [log.address, log.data, ...log.topics].join()
  expected.seen = [...expected.seen, key]
  expected.matches = expected.seen.filter((each) => each === key).length
  if (expected.matches < expected.count) return
  expected.isFound = true
  expectedEmits.push(...expectedEmits.splice(expectedEmits.indexOf(expected), 1))
}

function checkViolations(expectedEmits: ExpectedEmit[]): void {
  for (const { misuse, count, matches } of expectedEmits) {
    if (misuse) throw new CheatcodeError(misuse)
    if (count === 0 && matches > 0)
      throw new CheatcodeError(`log emitted ${matches} time${matches > 1 ? 's' : ''}, expected 0`)
  }
}

/** Throws if the call that followed `expectEmit` ends with an expectation unmet. */
export function checkExpectedEmits(
  cheats: CheatState,
  message: FrameMessage,
  outcome: Outcome,
): void {
  const { expectedEmits } = cheats
  const isCreation = message.kind === 'CREATE' || message.kind === 'CREATE2'
  if (isCreation || message.isStatic) return
  if (!expectedEmits.some(({ depth }) => depth === message.depth)) return
  checkViolations(expectedEmits)
  const unmet = expectedEmits.find(({ isFound, count }) => !isFound && count > 0)
  if (unmet?.matches)
    throw new CheatcodeError(`log emitted ${unmet.matches} times, expected ${unmet.count}`)
  if (unmet)
    throw new CheatcodeError(
      unmet.mismatch ?? `log != expected log${outcome.error ? ': the call reverted' : ''}`,
    )
  cheats.expectedEmits = []
}

export function checkEmitsAtEnd(cheats: CheatState): void {
  checkViolations(cheats.expectedEmits)
  cheats.expectedEmits = cheats.expectedEmits.filter(({ isFound, count }) => !isFound && count > 0)
  if (cheats.expectedEmits.length > 0)
    throw new CheatcodeError(
      'expected an emit, but no logs were emitted afterwards. you might have mismatched events or not enough events were emitted',
    )
}

/** Each overload has some of these parameters, in this order: the checks, the emitter, the count. */
function overload(name: string, types: string[]): Cheatcode {
  const signature: string = `${name}(${types})`
  return cheatcode(signature, (args, { cheats: { expectedEmits }, message }) => {
    const given = args.filter((value) => typeof value === 'boolean')
    const firstMet = expectedEmits.findIndex(({ isFound }) => isFound)
    expectedEmits.splice(firstMet < 0 ? expectedEmits.length : firstMet, 0, {
      depth: message.depth,
      checks: [true, true, true, true, true, ...given].slice(-5),
      emitter: args[types.indexOf('address')] as Address | undefined,
      count: Number(args[types.indexOf('uint64')] ?? 1),
      isAnonymous: name === 'expectEmitAnonymous',
      seen: [],
      matches: 0,
      isFound: false,
    })
  })
}

const checks = (count: number): string[] => Array(count).fill('bool')

export const expectEmitCheatcodes: Cheatcode[] = [[], ['address']].flatMap((emitter) => [
  ...[[], ['uint64']].flatMap((count) => [
    overload('expectEmit', [...emitter, ...count]),
    overload('expectEmit', [...checks(4), ...emitter, ...count]),
  ]),
  overload('expectEmitAnonymous', emitter),
  overload('expectEmitAnonymous', [...checks(5), ...emitter]),
])
