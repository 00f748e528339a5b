import { Recording } from '../runner/Recording.js'
import { explainCall } from '../runner/runUnitTest.js'
import type { Play, TestContract } from '../runner/TestContract.js'
import type { Statistics, Test, TestResult } from '../runner/types.js'
import { encodeCall, formatArguments } from './calls.js'
import type { Generator } from './Generator.js'
import { readFixtures } from './readFixtures.js'
import { shrink } from './shrink.js'
import type { Value } from './words.js'

function summarize(gas: number[]): Statistics {
  const sorted = gas.toSorted((a, b) => a - b)
  const meanGas = Math.floor(gas.reduce((sum, each) => sum + each, 0) / (gas.length || 1))
  return { kind: 'fuzz', runs: gas.length, meanGas, medianGas: sorted[gas.length >> 1] ?? 0 }
}

export const describeRejects = (limit: number): string =>
  `\`vm.assume\` rejected too many inputs (${limit} allowed)`

/** A failure must keep its kind as it shrinks: the same error, with any numbers in it. */
const kindOf = (reason = '') => reason.replace(/-?(0x[\da-f]*|\d[\d.e]*)|".*"|\[.*\]/gi, '')

/** Shrinks the arguments of a failing run, and explains the smallest. */
export async function reportCounterexample(
  contract: TestContract,
  test: Test,
  found: { args: readonly Value[]; play: Play; randomSeed: bigint },
): Promise<Omit<TestResult, 'signature' | 'statistics'>> {
  const { randomSeed } = found
  const kind = kindOf(contract.conclude(found.play).reason)
  let { play } = found
  // A run that burns all its gas takes seconds.
  const maxAttempts = Math.min(4000, Math.floor(2e9 / (play.gasUsed + 1)))
  const stillFails = async (candidate: readonly Value[]) => {
    const fork = contract.executor.fork()
    fork.cheats.randomSeed = randomSeed
    const again = await contract.play(fork, { data: encodeCall(test, candidate) })
    if (again.verdict !== 'fail' || kindOf(contract.conclude(again).reason) !== kind) return false
    play = again
    return true
  }
  const args = await shrink(test.inputs, found.args, stillFails, maxAttempts)
  const calldata = encodeCall(test, args)
  return {
    ...contract.conclude(play),
    ...(await explainCall(contract, play, calldata, randomSeed)),
    counterexample: { calldata, args: formatArguments(test.inputs, args) },
  }
}

export async function runFuzzTest(
  contract: TestContract,
  test: Test,
  generator: Generator,
): Promise<TestResult> {
  const { signature, inputs } = test
  const { runs, maxRejects } = test.settings.fuzz
  const { random } = generator
  const fixtures = await readFixtures(contract, test)
  const gas: number[] = []
  for (let rejects = 0; ; ) {
    const args = inputs.map((input, at) => {
      const offered = fixtures[at] ?? []
      return offered.length > 0 && random.chance(40)
        ? random.pick(offered)
        : generator.generate(input)
    })
    const fork = contract.executor.fork()
    const randomSeed = random.bits(64)
    fork.cheats.randomSeed = randomSeed
    const isLast = gas.length === runs - 1
    const recording = isLast && contract.job.verbosity >= 4 ? new Recording(fork) : undefined
    const inspectors = recording ? [recording] : []
    const play = await contract.play(fork, { data: encodeCall(test, args), inspectors })
    const end = () => ({ signature, statistics: summarize(gas) })
    if (play.verdict === 'skip') return { ...end(), ...contract.conclude(play) }
    if (play.verdict === 'fail')
      return {
        ...end(),
        ...(await reportCounterexample(contract, test, { args, play, randomSeed })),
      }
    if (play.verdict === 'pass') gas.push(play.gasUsed)
    else if (++rejects >= maxRejects)
      return { ...end(), status: 'fail', reason: describeRejects(maxRejects) }
    if (gas.length === runs)
      return { ...end(), status: 'pass', ...(recording && contract.present(recording, false)) }
  }
}
