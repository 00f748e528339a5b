import type { Hex } from 'viem'
import { Recording } from './Recording.js'
import type { Evidence, Play, TestContract } from './TestContract.js'
import type { Test, TestResult } from './types.js'

/** Plays a failing call again from the state after `setUp`. `randomSeed` is that of its first play. */
export function explainCall(
  contract: TestContract,
  play: Play,
  data: Hex,
  randomSeed: bigint = contract.executor.cheats.randomSeed,
): Promise<Evidence> {
  const fork = contract.executor.fork()
  fork.cheats.randomSeed = randomSeed
  return contract.explain(fork, play, (inspectors) => contract.play(fork, { data, inspectors }))
}

export async function runUnitTest(contract: TestContract, test: Test): Promise<TestResult> {
  const { signature, selector: data } = test
  const fork = contract.executor.fork()
  const recording = new Recording(fork)
  const inspectors = contract.job.verbosity >= 2 ? [recording] : []
  const play = await contract.play(fork, { data, inspectors })
  const conclusion = contract.conclude(play)
  const evidence =
    conclusion.status === 'fail'
      ? await explainCall(contract, play, data)
      : contract.present(recording, false)
  return { signature, statistics: { kind: 'unit', gas: play.gasUsed }, ...conclusion, ...evidence }
}
