import { type Inspector, writeSeismicPredeploys } from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import { type Address, getContractAddress, type Hex, maxUint256 } from 'viem'
import { Preimages } from '../leak/flow/Preimages.js'
import { create2Deployer, defaultSender, libraryDeployer } from '../vm/addresses.js'
import type { Contracts } from '../vm/Contracts.js'
import type { CheatcodeTable } from '../vm/cheatcode.js'
import { create2DeployerCode } from '../vm/create2Deployer.js'
import { createExecutor } from '../vm/createExecutor.js'
import type { Executor } from '../vm/Executor.js'
import { Recording } from './Recording.js'
import { type Evidence, type Play, TestContract } from './TestContract.js'
import type { Job, Suite, TestResult } from './types.js'

/** What a thread's suites share. */
export type Workbench = {
  job: Job
  cheatcodes: CheatcodeTable
  contracts: Contracts
  libraries: readonly MappedContract[]
}

export type SetUp = { contract: TestContract; evidence: Evidence } | { result: TestResult }

/** Deploys the libraries and the test contract with forge's accounts and balances, and runs `setUp`. */
export async function setUpSuite(bench: Workbench, { id, settings, tests }: Suite): Promise<SetUp> {
  const { job, cheatcodes, contracts, libraries } = bench
  const { sender, initialBalance } = settings
  const genesis = createExecutor({ ...settings, cheatcodes, contracts })
  writeSeismicPredeploys(genesis.state, undefined)
  genesis.state.setCode(create2Deployer, create2DeployerCode)
  genesis.cheats.randomSeed = settings.fuzz.seed
  for (const { bytecode } of libraries)
    await genesis.call({ from: libraryDeployer, to: null, data: bytecode })

  const artifact = contracts.all.find(
    ({ file, name }) => `${file}:${name}` === id,
  ) as MappedContract
  const address = getContractAddress({ from: sender, nonce: 1n }).toLowerCase() as Address
  const contract = new TestContract({
    artifact,
    address,
    executor: genesis.fork(),
    settings,
    job,
    created: [],
    preimages: tests.some(({ kind }) => kind === 'leak') ? new Preimages() : undefined,
  })
  const setUp = contract.getSelector('setUp()')
  const statistics = { kind: 'unit', gas: 0 } as const
  if (artifact.abi.filter((item) => 'name' in item && item.name === 'setUp').length > 1) {
    const reason = 'multiple setUp functions'
    return { result: { signature: 'setUp()', status: 'fail', reason, statistics } }
  }

  async function start(executor: Executor, inspectors: Inspector[]): Promise<[string, Play]> {
    const { state } = executor
    const play = (to: Address | null, data: Hex) =>
      contract.play(executor, { to, data, inspectors })
    state.updateAccount(sender, { nonce: 1n, balance: maxUint256 })
    state.updateAccount(address, { balance: initialBalance })
    const deployment = await play(null, artifact.bytecode)
    for (const account of [sender, defaultSender] as const)
      state.updateAccount(account, { balance: initialBalance })
    if (deployment.verdict !== 'pass' || !setUp) return ['constructor()', deployment]
    const last = await play(address, setUp)
    return ['setUp()', { ...last, created: [...deployment.created, ...last.created] }]
  }

  const recording = new Recording(contract.executor)
  const watchers: Inspector[] = job.verbosity >= 2 ? [recording] : []
  if (contract.preimages) watchers.push(contract.preimages)
  const [signature, play] = await start(contract.executor, watchers)
  if (play.verdict === 'pass') {
    contract.created.push(...play.created)
    const trace = job.verbosity >= 4 ? recording.formatTrace(job.color) : undefined
    return { contract, evidence: { logs: recording.logs, trace } }
  }
  const fork = genesis.fork()
  const evidence =
    play.verdict !== 'skip' && (await contract.explain(fork, play, (each) => start(fork, each)))
  return { result: { signature, statistics, ...contract.conclude(play), ...evidence } }
}
