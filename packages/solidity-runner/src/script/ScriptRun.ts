import {
  consoleAddress,
  decodeConsoleLog,
  type FrameMessage,
  State,
  writeSeismicPredeploys,
} from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import { type Address, type Hex, toFunctionSelector } from 'viem'
import { listCheatcodes } from '../cheatcodes/index.js'
import type { ForgeProject } from '../project/ForgeProject.js'
import { FailureLocator } from '../runner/FailureLocator.js'
import { create2Deployer, defaultSender } from '../vm/addresses.js'
import { createCheatcodeTable } from '../vm/cheatcode.js'
import { create2DeployerCode } from '../vm/create2Deployer.js'
import { createExecutor } from '../vm/createExecutor.js'
import type { Executor, ExecutorResult } from '../vm/Executor.js'
import type { Fork } from './Fork.js'
import type { Entry } from './findEntry.js'
import { linkScript } from './link.js'
import { PrivacyGuard } from './PrivacyGuard.js'
import { Secrets } from './Secrets.js'

/** Creates the script's contract, so that no sender's nonce is spent on that. */
const scriptDeployer = '0x0000000000000000000000000000736372697074'

export type Script = {
  project: Pick<ForgeProject, 'root' | 'settings'>
  artifacts: readonly MappedContract[]
  entry: Entry
  fork: Fork | undefined
  /** The account of `--sender`, or of the given key. */
  sender: Address | undefined
  keys: ReadonlyMap<Address, Hex>
  /** The same for each run, so that they all draw the same random bytes. */
  randomSeed: bigint
}

/** One run of a script from the start. It has no effect outside itself, so it can be repeated. */
export class ScriptRun {
  readonly executor: Executor
  readonly guard: PrivacyGuard
  readonly secrets: Secrets
  readonly libraries: MappedContract[]
  readonly logs: string[] = []
  readonly heldWrites = new Map<string, Buffer>()
  readonly #script: Script
  readonly #contract: MappedContract
  readonly #libraryDeployer: Address
  readonly #locator: FailureLocator

  constructor(script: Script, libraryDeployer: Address, usesDecoys: boolean) {
    const { project, artifacts, entry, fork } = script
    const state = new State(fork ?? { get: () => null })
    if (!fork) {
      writeSeismicPredeploys(state, undefined)
      state.setCode(create2Deployer, create2DeployerCode)
      // As in forge, a script that is only tried out needs no funds.
      state.updateAccount(script.sender ?? defaultSender, { balance: 2n ** 128n })
    }
    const { nonce } = state.getAccount(libraryDeployer)
    const linked = linkScript(artifacts, entry.contract, { deployer: libraryDeployer, nonce })
    const { contracts } = linked
    const { heldWrites } = this
    this.#script = script
    this.#contract = linked.script
    this.#libraryDeployer = libraryDeployer
    this.#locator = new FailureLocator(contracts, true)
    this.libraries = linked.libraries
    this.secrets = new Secrets(artifacts, contracts)
    this.guard = new PrivacyGuard({ fork, secrets: this.secrets, depth: 1, usesDecoys })
    this.executor = createExecutor({
      cheatcodes: createCheatcodeTable(listCheatcodes({ ...project, heldWrites })),
      contracts,
      state,
      environment: fork?.environment,
      getBlockHash: fork?.getBlockHash.bind(fork),
    })
    const { sender: chosenSender, keys, randomSeed } = script
    Object.assign(this.executor.cheats, { chosenSender, keys, randomSeed })
  }

  /** Such as `script/Deploy.s.sol:12`. */
  get place(): string {
    const { file } = this.#contract
    return this.#locator.stack.find((line) => line.startsWith(`${file}:`)) ?? file
  }

  /** Deploys the libraries and the script, and calls `setUp` and the entry. Stops at a failure. */
  async run(): Promise<ExecutorResult> {
    const { executor } = this
    const { cheats, state } = executor
    for (const { bytecode: data } of this.libraries) {
      const from = this.#libraryDeployer
      const { nonce } = state.getAccount(from)
      const call = { from, to: null, nonce, value: 0n, data, authorizationList: [] }
      cheats.broadcastCalls = [...cheats.broadcastCalls, { kind: 'CREATE', ...call }]
      await executor.call(call)
    }
    const inspectors = [{ enter: this.#collectLog.bind(this) }, this.#locator.inspector, this.guard]
    const { bytecode, methodIdentifiers } = this.#contract
    let result = await executor.call({ from: scriptDeployer, to: null, data: bytecode, inspectors })
    const { address: to = null } = result
    const setUp = 'setUp()' in methodIdentifiers ? [toFunctionSelector('setUp()')] : []
    const from = this.#script.sender ?? defaultSender
    for (const data of [...setUp, this.#script.entry.data])
      if (!result.error) result = await executor.call({ from, to, data, inspectors })
    return result
  }

  #collectLog({ codeAddress, input }: FrameMessage): undefined {
    const line = codeAddress === consoleAddress ? decodeConsoleLog(input) : undefined
    if (line !== undefined) this.logs.push(line)
  }
}
