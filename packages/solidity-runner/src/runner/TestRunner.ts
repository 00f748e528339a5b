import { type Address, encodeAbiParameters, type Hex } from 'viem'
import { listCheatcodes } from '../cheatcodes/index.js'
import { Dictionary } from '../fuzz/Dictionary.js'
import { Generator } from '../fuzz/Generator.js'
import { Random } from '../fuzz/Random.js'
import { runFuzzTest } from '../fuzz/runFuzzTest.js'
import { runInvariantTest } from '../invariant/runInvariantTest.js'
import { runLeakTest } from '../leak/runLeakTest.js'
import { libraryDeployer } from '../vm/addresses.js'
import { Contracts } from '../vm/Contracts.js'
import { createCheatcodeTable } from '../vm/cheatcode.js'
import { linkLibraries } from '../vm/linkLibraries.js'
import { runUnitTest } from './runUnitTest.js'
import { type SetUp, setUpSuite, type Workbench } from './setUpSuite.js'
import type { TestContract } from './TestContract.js'
import type { Job, Suite, Test, TestResult } from './types.js'

function findRefusal({ name, kind, inputs }: Test): string | undefined {
  if (name.startsWith('testFail'))
    return '`testFail*` has been removed. Consider changing to test_Revert[If|When]_Condition and expecting a revert'
  if (name.startsWith('table'))
    return 'Shieldkit does not run table tests. Loop over the cases instead'
  if (kind === 'invariant' && inputs.length > 0) return 'an invariant takes no parameters'
  return undefined
}

/** Makes the calls that `beforeTestSetup` asks for. Gives the conclusion of one that fails. */
async function runPrelude(contract: TestContract, { selector }: Test) {
  const args = encodeAbiParameters([{ type: 'bytes4' }], [selector])
  const calls = (await contract.read('beforeTestSetup(bytes4)', args)) as Hex[] | undefined
  for (const data of calls ?? []) {
    const play = await contract.play(contract.executor, { data })
    if (play.verdict !== 'pass') return contract.conclude(play)
  }
  return undefined
}

/** Runs a job's tests on this thread, one at a time. It keeps the last suite that it set up. */
export class TestRunner {
  readonly #bench: Workbench
  #last: { suite: Suite; setUp: SetUp; dictionary?: Dictionary } | undefined

  constructor(job: Job) {
    const deployer: Address = libraryDeployer
    const { contracts, libraries } = linkLibraries(job.artifacts, { deployer, nonce: 0n })
    const cheatcodes = createCheatcodeTable(
      listCheatcodes({ root: job.root, settings: job.profile }),
    )
    this.#bench = { job, cheatcodes, contracts: new Contracts(contracts), libraries }
  }

  async run(suite: Suite, test: Test): Promise<TestResult> {
    const start = performance.now()
    if (this.#last?.suite !== suite)
      this.#last = { suite, setUp: await setUpSuite(this.#bench, suite) }
    const last = this.#last
    if ('result' in last.setUp) return last.setUp.result
    const { contract, evidence } = last.setUp
    const result = await this.#dispatch(contract.withSettings(test.settings), test, () => {
      last.dictionary ??= new Dictionary(contract.executor.state)
      const { dictionaryWeight } = test.settings[test.kind === 'invariant' ? 'invariant' : 'fuzz']
      const random = new Random(`${test.settings.fuzz.seed} ${suite.id} ${test.signature}`)
      return new Generator(random, last.dictionary, dictionaryWeight)
    })
    const hasFailed = result.status === 'fail'
    const showsSetUp = this.#bench.job.verbosity >= (hasFailed ? 4 : 5)
    return {
      ...result,
      logs: result.logs && [...(evidence.logs ?? []), ...result.logs],
      trace: result.trace && [...((showsSetUp && evidence.trace) || []), ...result.trace],
      seed: hasFailed && test.kind !== 'unit' ? test.settings.fuzz.seed : undefined,
      milliseconds: performance.now() - start,
    }
  }

  async #dispatch(contract: TestContract, test: Test, createGenerator: () => Generator) {
    const unplayed = { signature: test.signature, statistics: { kind: 'unit', gas: 0 } } as const
    const reason = findRefusal(test)
    if (reason) return { ...unplayed, status: 'fail', reason } as TestResult
    const conclusion = await runPrelude(contract, test)
    if (conclusion) return { ...unplayed, ...conclusion } as TestResult
    if (test.kind === 'unit') return runUnitTest(contract, test)
    const run = { fuzz: runFuzzTest, leak: runLeakTest, invariant: runInvariantTest }[test.kind]
    return run(contract, test, createGenerator())
  }
}
