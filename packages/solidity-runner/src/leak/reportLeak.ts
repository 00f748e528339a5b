import { isShielded } from '@shieldkit/viem-shielded/internal'
import type { AbiParameter } from 'viem'
import { formatArguments } from '../fuzz/calls.js'
import { shrink, toKey } from '../fuzz/shrink.js'
import type { Value } from '../fuzz/words.js'
import { LineTracker } from '../runner/LineTracker.js'
import { Recording } from '../runner/Recording.js'
import type { TestResult } from '../runner/types.js'
import type { Difference, Fact, Step } from './channels.js'
import { asStruct, withSecrets } from './secrets.js'
import { compareRuns, type Trial, type WatchedRun, watchRun } from './watchRun.js'

/** Shrinks the plain arguments and both sets of secrets, for as long as the channel still differs. */
async function shrinkPair(trial: Trial, found: WatchedRun[], { channel }: Difference) {
  const { inputs } = trial.test
  const toPair = ([plain = [], ...secrets]: readonly Value[]) =>
    secrets.map((each) => withSecrets(inputs, plain, each))
  // An attempt changes one of the two runs, as a rule, so the other need not be played again.
  const played = new Map<string, WatchedRun>()
  async function stillLeaks(candidate: readonly Value[]): Promise<boolean> {
    const runs: WatchedRun[] = []
    for (const args of toPair(candidate)) {
      const run = played.get(toKey(args)) ?? (await watchRun(trial, args))
      played.set(toKey(args), run)
      runs.push(run)
    }
    return compareRuns(trial, ...(runs as [WatchedRun, WatchedRun]))?.channel === channel
  }
  const [a = [], b = []] = found.map(({ args }) => args)
  const smallest = await shrink(Array(3).fill(asStruct(inputs)), [a, a, b], stillLeaks)
  return toPair(smallest).sort((x, y) => toKey(x).localeCompare(toKey(y), 'en', { numeric: true }))
}

/** The line of the last step that two runs share. It jumped elsewhere, or had another price. */
function findParting(a: Step[], b: Step[]): string | undefined {
  const at = a.findIndex(
    ({ pc, gasUsed }, index) => pc !== b[index]?.pc || gasUsed !== b[index].gasUsed,
  )
  return at > 0 ? a[at - 1]?.at : undefined
}

function formatSome(inputs: readonly AbiParameter[], args: readonly Value[], isSecret: boolean) {
  return inputs
    .map(
      (input, at) => `${input.name || `#${at + 1}`} = ${formatArguments([input], args.slice(at))}`,
    )
    .filter((_, at) => isShielded(inputs[at] as AbiParameter) === isSecret)
    .join(', ')
}

function describeFacts(facts: (Fact | undefined)[]): string[] {
  const short = facts.map((fact) => fact?.describe?.() ?? fact?.text ?? 'nothing of the kind')
  return short[0] === short[1] ? facts.map((fact) => fact?.text ?? '') : short
}

/** Finds the smallest secrets that differ as these two runs do, and where in the source they part. */
export async function reportLeak(
  trial: Trial,
  found: [WatchedRun, WatchedRun],
  difference: Difference,
): Promise<Omit<TestResult, 'signature' | 'statistics'>> {
  const { contract, test } = trial
  const recording = new Recording(contract.executor)
  const replays: WatchedRun[] = []
  for (const args of await shrinkPair(trial, found, difference)) {
    const lines = new LineTracker(contract.executor.settings.contracts)
    replays.push(await watchRun(trial, args, { lines, others: [recording] }))
  }
  // A test that reads a file or the clock may not do the same twice.
  const replayed = compareRuns(trial, ...(replays as [WatchedRun, WatchedRun]))
  const [runs, { channel, callIndex, facts }] = replayed ? [replays, replayed] : [found, difference]
  const [a, b] = runs.map(({ observations }) => observations[callIndex])
  const seen = describeFacts(facts)
  const shownAt = facts[0]?.at ?? facts[1]?.at
  const leak = {
    channel,
    call: `call ${callIndex + 1}, ${(a ?? b)?.getName()}`,
    plain: formatSome(test.inputs, runs[0]?.args ?? [], false),
    runs: runs.map(({ args }, at) => ({
      secrets: formatSome(test.inputs, args, true),
      seen: seen[at] ?? '',
    })),
    partedAt: findParting(a?.steps ?? [], b?.steps ?? []) ?? shownAt,
    shownAt,
  }
  const reason = `a secret leaks through ${channel}`
  return { status: 'fail', reason, leak, ...contract.present(recording, true) }
}
