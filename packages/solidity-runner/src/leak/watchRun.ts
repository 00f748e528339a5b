import type { Inspector } from '@shieldkit/evm/internal'
import { encodeCall } from '../fuzz/calls.js'
import type { Value } from '../fuzz/words.js'
import type { LineTracker } from '../runner/LineTracker.js'
import type { Play, TestContract } from '../runner/TestContract.js'
import type { Test } from '../runner/types.js'
import { type Difference, findDifference, type Observation } from './channels.js'
import { Onlooker } from './Onlooker.js'

/** A leak test, with the seed of the random numbers that all its compared runs share. */
export type Trial = { contract: TestContract; test: Test; randomSeed: bigint }

export type WatchedRun = { args: readonly Value[]; play: Play; observations: Observation[] }

/** Plays the test once before an onlooker. With `lines`, it also records each step and line. */
export async function watchRun(
  { contract, test, randomSeed }: Trial,
  args: readonly Value[],
  { lines, others = [] }: { lines?: LineTracker; others?: Inspector[] } = {},
): Promise<WatchedRun> {
  const fork = contract.executor.fork()
  fork.cheats.randomSeed = randomSeed
  const onlooker = new Onlooker(contract.address, fork.settings, lines)
  const stepRecorder: Inspector = {
    step: ({ pc, gas, message }) =>
      onlooker.steps?.push({
        pc,
        gasUsed: message.gas - gas,
        at: lines?.getStack(message.depth)[0],
      }),
  }
  const inspectors = [...(lines ? [lines, stepRecorder] : []), onlooker, ...others]
  const play = await contract.play(fork, { data: encodeCall(test, args), inspectors })
  return { args, play, observations: onlooker.observations }
}

/**
 * Runs are compared within a class. A failed call differs from a good one in every way, so where
 * `success` is allowed, each pattern of successes is a class of its own.
 */
export function classOf({ test }: Trial, { observations }: WatchedRun): string {
  if (!test.allowedChannels.includes('success')) return ''
  return observations.map(({ facts }) => facts.success[0]?.text).join()
}

export function compareRuns(trial: Trial, a: WatchedRun, b: WatchedRun): Difference | undefined {
  const verdicts = [a.play.verdict, b.play.verdict]
  if (verdicts.includes('reject') || classOf(trial, a) !== classOf(trial, b)) return undefined
  const runs: [Observation[], Observation[]] = [a.observations, b.observations]
  return findDifference(runs, trial.test.allowedChannels, verdicts.includes('fail'))
}
