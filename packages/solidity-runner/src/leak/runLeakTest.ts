import { isShielded } from '@shieldkit/viem-shielded/internal'
import type { Generator } from '../fuzz/Generator.js'
import { describeRejects, reportCounterexample } from '../fuzz/runFuzzTest.js'
import { toKey } from '../fuzz/shrink.js'
import type { TestContract } from '../runner/TestContract.js'
import type { Test, TestResult } from '../runner/types.js'
import { channels } from './channels.js'
import { reportLeak } from './reportLeak.js'
import { SecretPicker } from './SecretPicker.js'

import { classOf, compareRuns, type Trial, type WatchedRun, watchRun } from './watchRun.js'

/** How many secrets are tried with one set of plain arguments, and one stream of random numbers. */
const roundSize = 32

/** After this many rejections in a row, the plain arguments may be what `vm.assume` refuses. */
const maxRejectsInRow = 16

/** How many runs of a round have their comparisons watched, which slows them down. */
const tracedRuns = 3

type Conclusion = Omit<TestResult, 'signature' | 'statistics'>
type Tally = { runs: number; rejects: number; comparisons: number; calls: number }

const fail = (reason: string): Conclusion => ({ status: 'fail', reason })

function findMisuse({ inputs, allowedChannels }: Test): string | undefined {
  if (!inputs.some(isShielded))
    return 'a leak test needs a parameter of a shielded type, such as suint256, as its secret'
  const unknown = allowedChannels.find((name) => !channels.some((channel) => channel === name))
  return unknown && `@custom:allow-leak takes ${channels.join(', ')}, not "${unknown}"`
}

/** Plays many secrets with one set of plain arguments. Gives a conclusion if the test ends here. */
async function playRound(trial: Trial, generator: Generator, tally: Tally) {
  const { contract, test, randomSeed } = trial
  const plain = test.inputs.map((input) => generator.generate(input))
  const picker = new SecretPicker(test.inputs, plain, generator)
  const firstOfClass = new Map<string, WatchedRun>()
  let failure: WatchedRun | undefined
  let [accepted, rejectsInRow, traced] = [0, 0, 0]
  while (accepted < roundSize && rejectsInRow < maxRejectsInRow * (accepted > 0 ? 16 : 1)) {
    const args = picker.next()
    const isTraced = picker.isTraceable && traced++ < tracedRuns
    const run = await watchRun(trial, args, {
      others: isTraced ? [picker.watchComparisons(args)] : [],
    })
    if (run.play.verdict === 'skip') return contract.conclude(run.play)
    if (run.play.verdict === 'reject') {
      tally.rejects++
      rejectsInRow++
      continue
    }
    accepted++
    rejectsInRow = 0
    tally.runs++
    tally.calls += run.observations.length
    // The round goes on after a failure. If other secrets pass, the failure may be a leak.
    if (run.play.verdict === 'fail') failure ??= run
    const first = firstOfClass.get(classOf(trial, run))
    if (!first) firstOfClass.set(classOf(trial, run), run)
    else if (toKey(first.args) !== toKey(args)) {
      tally.comparisons++
      const difference = compareRuns(trial, first, run)
      if (difference) return reportLeak(trial, [first, run], difference)
    }
  }
  return failure && reportCounterexample(contract, test, { ...failure, randomSeed })
}

async function search(contract: TestContract, test: Test, generator: Generator, tally: Tally) {
  const { runs, maxRejects } = test.settings.fuzz
  while (tally.runs < runs) {
    const trial = { contract, test, randomSeed: generator.random.bits(64) }
    const conclusion = await playRound(trial, generator, tally)
    if (conclusion) return conclusion
    if (tally.rejects >= maxRejects) return fail(describeRejects(maxRejects))
  }
  // A pass that compared nothing would prove nothing.
  if (tally.calls === 0)
    return fail('the leak test calls no contract, so there is nothing to compare')
  if (tally.comparisons === 0)
    return fail('no two different secrets could be compared. Loosen `vm.assume`')
  return { status: 'pass' } as const
}

/** Plays a test with many secrets, and fails if an onlooker could tell two of the runs apart. */
export async function runLeakTest(
  contract: TestContract,
  test: Test,
  generator: Generator,
): Promise<TestResult> {
  const { signature, allowedChannels } = test
  const tally = { runs: 0, rejects: 0, comparisons: 0, calls: 0 }
  const misuse = findMisuse(test)
  const conclusion = misuse ? fail(misuse) : await search(contract, test, generator, tally)
  return {
    signature,
    statistics: { kind: 'leak', runs: tally.runs, allowedChannels },
    ...conclusion,
  }
}
