import { isShielded } from '@shieldkit/viem-shielded/internal'
import type { AbiParameter } from 'viem'
import { formatArguments } from '../fuzz/calls.js'
import { shrink, toKey } from '../fuzz/shrink.js'
import type { Value } from '../fuzz/words.js'
import { Recording } from '../runner/Recording.js'
import type { TestResult } from '../runner/types.js'
import type { Fact, Step } from './channels.js'
import type { Finding } from './findLeak.js'
import { asStruct, type Secrets, withSecrets } from './secrets.js'
import { compareRuns, type Trial, type WatchedRun, watchRun } from './watchRun.js'

/** Shrinks the plain arguments and both sets of secrets, for as long as the channel still differs. */
async function shrinkPair(
  trial: Trial,
  { runs: found, difference: { channel } }: Finding,
): Promise<Secrets[]> {
  const { inputs } = trial.test
  const [first, second] = [found[0].secrets, found[1].secrets]
  const { draws } = first.draws.length > second.draws.length ? first : second
  const hasCaveats = found.some(({ observations }) =>
    observations.some(({ caveats }) => caveats.length > 0),
  )
  const mode = hasCaveats ? 'traced' : 'quick'
  const toPair = ([plain = [], ...secrets]: readonly Value[]) =>
    secrets.map((each) => withSecrets(inputs, plain, each))
  // An attempt changes one of the two runs, as a rule, so the other need not be played again.
  const played = new Map<string, WatchedRun>()
  async function stillLeaks(candidate: readonly Value[]): Promise<boolean> {
    const runs: WatchedRun[] = []
    for (const args of toPair(candidate)) {
      const run = played.get(toKey(args)) ?? (await watchRun(trial, { args, draws }, { mode }))
      played.set(toKey(args), run)
      runs.push(run)
    }
    return compareRuns(trial, ...(runs as [WatchedRun, WatchedRun]))?.channel === channel
  }
  const [a, b] = [first.args, second.args]
  const smallest = await shrink(Array(3).fill(asStruct(inputs)), [a, a, b], stillLeaks)
  return toPair(smallest)
    .sort((x, y) => toKey(x).localeCompare(toKey(y), 'en', { numeric: true }))
    .map((args) => ({ args, draws }))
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
  finding: Finding,
): Promise<Omit<TestResult, 'signature' | 'statistics'>> {
  const { contract, test } = trial
  const recording = new Recording(contract.executor)
  const replays: WatchedRun[] = []
  const { runs: found, difference, draw } = finding
  const pair =
    draw === undefined ? await shrinkPair(trial, finding) : found.map(({ secrets }) => secrets)
  for (const secrets of pair)
    replays.push(await watchRun(trial, secrets, { mode: 'with steps', others: [recording] }))
  // A test that reads a file or the clock may not do the same twice.
  const replayed = compareRuns(trial, ...(replays as [WatchedRun, WatchedRun]))
  const [runs, { channel, callIndex, facts }] = replayed ? [replays, replayed] : [found, difference]
  const [a, b] = runs.map(({ observations }) => observations[callIndex])
  const seen = describeFacts(facts)
  const shownAt = facts[0]?.at ?? facts[1]?.at
  const leak = {
    channel,
    tag: draw === undefined ? channel : `random-${draw + 1}`,
    call: `call ${callIndex + 1}, ${(a ?? b)?.getName()}`,
    plain: formatSome(test.inputs, runs[0]?.secrets.args ?? [], false),
    runs: runs.map(({ secrets: { args, draws } }, at) => ({
      secrets:
        draw === undefined
          ? formatSome(test.inputs, args, true)
          : `random number ${draw + 1} = ${draws[draw]}`,
      seen: seen[at] ?? '',
    })),
    partedAt: findParting(a?.steps ?? [], b?.steps ?? []) ?? shownAt,
    shownAt,
  }
  const reason = `a ${draw === undefined ? 'secret' : 'random number'} leaks through ${channel}`
  return { status: 'fail', reason, leak, ...contract.present(recording, true) }
}
