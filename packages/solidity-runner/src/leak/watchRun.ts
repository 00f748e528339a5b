import type { Inspector } from '@shieldkit/evm/internal'
import { encodeCall } from '../fuzz/calls.js'
import { LineTracker } from '../runner/LineTracker.js'
import type { Play, TestContract } from '../runner/TestContract.js'
import type { Test } from '../runner/types.js'
import { toBytes } from '../vm/abi.js'
import { type Difference, findDifference, type Observation } from './channels.js'
import { SecretTracer } from './flow/SecretTracer.js'
import { markArguments } from './flow/variables.js'
import { Onlooker } from './Onlooker.js'
import { isPublicDraw, type Secrets } from './secrets.js'

/** A leak test, with the seed of the random numbers that its runs draw unless they plan others. */
export type Trial = { contract: TestContract; test: Test; randomSeed: bigint }

export type WatchedRun = {
  /** If the run was traced, this has all the random numbers that it drew. */
  secrets: Secrets
  play: Play
  observations: Observation[]
  tracer: SecretTracer | undefined
}

type WatchOptions = {
  /** `quick` does not follow the secrets, so it takes what can't be judged for a difference. */
  mode?: 'quick' | 'traced' | 'with steps'
  others?: Inspector[]
  /** The sources of the random numbers that an earlier play of this run published. */
  shownSalts?: bigint
}

/** Plays the test once before an onlooker. */
export async function watchRun(
  trial: Trial,
  { args, draws }: Secrets,
  { mode = 'traced', others = [], shownSalts }: WatchOptions = {},
): Promise<WatchedRun> {
  const { contract, test, randomSeed } = trial
  const fork = contract.executor.fork()
  const { cheats, settings } = fork
  Object.assign(cheats, { randomSeed, plannedDraws: draws })
  const data = encodeCall(test, args)
  const lines = mode === 'quick' ? undefined : new LineTracker(settings.contracts)
  const tracer =
    lines &&
    new SecretTracer({
      calldata: markArguments(test.inputs, args, toBytes(data)),
      lines,
      cheats,
      preimages: contract.preimages,
      isPublicDraw: (draw) => isPublicDraw(test, draw),
      shownSalts: shownSalts ?? 0n,
    })
  const onlooker = new Onlooker(contract.address, settings, lines, tracer)
  const stepRecorder: Inspector = {
    step: ({ pc, gas, message }) =>
      onlooker.steps?.push({
        pc,
        gasUsed: message.gas - gas,
        at: lines?.getStack(message.depth)[0],
      }),
  }
  const inspectors = [
    ...(lines && tracer ? [lines, tracer] : []),
    ...(mode === 'with steps' ? [stepRecorder] : []),
    onlooker,
    ...others,
  ]
  const play = await contract.play(fork, { data, inspectors })
  const secrets = { args, draws: tracer?.precompiles.draws ?? draws }
  const { observations } = onlooker
  // A salt that is published hides nothing, even in what was published before it.
  const shown = tracer?.precompiles.shownSalts
  if (shown && !shownSalts && observations.some(({ caveats }) => caveats.length > 0))
    return { ...(await watchRun(trial, secrets, { mode, shownSalts: shown })), play }
  return { secrets, play, observations, tracer }
}

/**
 * Runs are compared within a class. A failed call differs from a good one in every way, so where
 * `success` is allowed, each pattern of successes is a class of its own.
 */
export function classOf({ test }: Trial, { observations }: WatchedRun): string {
  if (!test.allowedChannels.includes('success')) return ''
  return observations.map(({ facts }) => facts.success[0]?.text).join()
}

export function compareRuns(
  trial: Trial,
  a: WatchedRun,
  b: WatchedRun,
  allowed: readonly string[] = trial.test.allowedChannels,
): Difference | undefined {
  const verdicts = [a.play.verdict, b.play.verdict]
  if (verdicts.includes('reject') || classOf(trial, a) !== classOf(trial, b)) return undefined
  return findDifference([a.observations, b.observations], allowed, verdicts.includes('fail'))
}
