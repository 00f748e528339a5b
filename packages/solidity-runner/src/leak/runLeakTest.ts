import { isShielded } from '@shieldkit/viem-shielded/internal'
import type { Generator } from '../fuzz/Generator.js'
import { describeRejects, reportCounterexample } from '../fuzz/runFuzzTest.js'
import { toKey } from '../fuzz/shrink.js'
import type { TestContract } from '../runner/TestContract.js'
import type { Test, TestResult } from '../runner/types.js'
import { channels } from './channels.js'
import { findLeak } from './findLeak.js'
import { Notes } from './Notes.js'
import { reportLeak } from './reportLeak.js'
import { Goals } from './search/Goals.js'
import { SecretPicker } from './search/SecretPicker.js'
import { isPublicDraw, randomTag } from './secrets.js'
import { classOf, type Trial, type WatchedRun, watchRun } from './watchRun.js'

/** How many secrets are tried with one set of plain arguments. */
const roundSize = 32

/** After this many rejections in a row, the plain arguments may be what `vm.assume` refuses. */
const maxRejectsInRow = 16

type Conclusion = Omit<TestResult, 'signature' | 'statistics'>
type Tally = {
  runs: number
  rejects: number
  comparisons: number
  calls: number
  hasSecret: boolean
  notes: Notes
}

const fail = (reason: string): Conclusion => ({ status: 'fail', reason })

function findMisuse({ allowedChannels }: Test): string | undefined {
  const isKnown = (name: string) => randomTag.test(name) || channels.some((each) => each === name)
  const unknown = allowedChannels.find((name) => !isKnown(name))
  return (
    unknown &&
    `@custom:allow-leak takes ${channels.join(', ')}, random or random-N, not "${unknown}"`
  )
}

const keyOf = ({ secrets: { args, draws } }: WatchedRun) => toKey([args, draws])

function reportFailure({ contract, test, randomSeed }: Trial, { secrets, play }: WatchedRun) {
  const planned = contract.withSettings(contract.settings)
  planned.executor.cheats.plannedDraws = secrets.draws
  return reportCounterexample(planned, test, { args: secrets.args, play, randomSeed })
}

/** Plays many secrets with one set of plain arguments. Gives a conclusion if the test ends here. */
async function playRound(trial: Trial, picker: SecretPicker, tally: Tally) {
  const firstOfClass = new Map<string, WatchedRun>()
  let failure: WatchedRun | undefined
  let [accepted, rejectsInRow] = [0, 0]
  while (accepted < roundSize && rejectsInRow < maxRejectsInRow * (accepted > 0 ? 16 : 1)) {
    const run = await watchRun(trial, picker.next())
    if (run.play.verdict === 'skip') return trial.contract.conclude(run.play)
    picker.learn(run)
    if (run.play.verdict === 'reject') {
      tally.rejects++
      rejectsInRow++
      continue
    }
    accepted++
    rejectsInRow = 0
    tally.runs++
    tally.calls += run.observations.length
    tally.hasSecret ||= run.secrets.draws.some((_, at) => !isPublicDraw(trial.test, at))
    tally.notes.learn(trial, run)
    // The round goes on after a failure. If other secrets pass, the failure may be a leak.
    if (run.play.verdict === 'fail') failure ??= run
    const first = firstOfClass.get(classOf(trial, run))
    if (!first) firstOfClass.set(classOf(trial, run), run)
    else if (keyOf(first) !== keyOf(run)) {
      tally.comparisons++
      const finding = await findLeak(trial, first, run, tally.notes)
      if (finding) return reportLeak(trial, finding)
    }
  }
  return failure && reportFailure(trial, failure)
}

async function search(
  contract: TestContract,
  test: Test,
  generator: Generator,
  tally: Tally,
): Promise<Conclusion> {
  const { runs, maxRejects } = test.settings.fuzz
  const goals = new Goals(test.inputs, generator.random)
  while (tally.runs < runs) {
    const trial = { contract, test, randomSeed: generator.random.bits(64) }
    const conclusion = await playRound(trial, new SecretPicker(test, generator, goals), tally)
    if (conclusion) return conclusion
    if (tally.rejects >= maxRejects) return fail(describeRejects(maxRejects))
  }
  // A pass that compared nothing would prove nothing.
  if (!tally.hasSecret)
    return fail(
      'a leak test needs a parameter of a shielded type, such as suint256, or must draw a random number that is not meant to be shown',
    )
  if (tally.calls === 0)
    return fail('the leak test calls no contract, so there is nothing to compare')
  if (tally.comparisons === 0)
    return fail('no two different secrets could be compared. Loosen `vm.assume`')
  return { status: 'pass', notes: tally.notes.list() }
}

/** Plays a test with many secrets, and fails if an onlooker could tell two of the runs apart. */
export async function runLeakTest(
  contract: TestContract,
  test: Test,
  generator: Generator,
): Promise<TestResult> {
  const { signature, allowedChannels, inputs } = test
  const hasSecret = inputs.some(isShielded)
  const tally = { runs: 0, rejects: 0, comparisons: 0, calls: 0, hasSecret, notes: new Notes() }
  const misuse = findMisuse(test)
  const conclusion = misuse ? fail(misuse) : await search(contract, test, generator, tally)
  return {
    signature,
    statistics: { kind: 'leak', runs: tally.runs, allowedChannels },
    ...conclusion,
  }
}
