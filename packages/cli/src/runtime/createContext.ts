import {
  deployContract,
  encodeShieldedFunctionData,
  readContract,
  sendTransaction,
  treadContract,
  writeContract,
} from '@shieldkit/viem-shielded'
import { appendArguments, linkLibrary, listLibraries } from '@shieldkit/viem-shielded/internal'
import { type Abi, type Address, getAddress, type Hash, type Hex } from 'viem'
import type {
  Artifact,
  Artifacts,
  DeployContext,
  DeployedContract,
  DeployOptions,
} from '../config/types.js'
import { toRecord } from '../utils/isObject.js'
import type { Calls } from './Calls.js'
import type { Connection, Target } from './connect.js'
import type { Deployments } from './Deployments.js'
import { CliError } from './errors.js'
import { listErrors, withErrors } from './projectErrors.js'
import { createStepKeys, withoutMetadata } from './stepKeys.js'

type Parameters = {
  target: Target
  connection: Connection
  artifacts: Artifacts
  /** Runs a task after all earlier ones. */
  enqueue<result>(task: () => Promise<result>): Promise<result>
  deployments: Deployments
  calls: Calls
}

type Call = { abi: Abi; address: Address; functionName: string; args: unknown[]; value?: bigint }

/** Contracts that share a name are `File.sol:Name` to the compiler, and `File_Name` in its module. */
const toExportName = (name: string) => name.replace(/\.sol:/i, '_').replace(/[^\w$]/g, '_')

/** Builds what the `deploy` function is given. Each of its transactions is a recorded step. */
export function createContext(parameters: Parameters): DeployContext {
  const { target, connection, artifacts, enqueue, deployments, calls } = parameters
  const { wallet, client } = connection
  const toKey = createStepKeys(target.privateKey)
  const errors = listErrors(artifacts)
  const libraries = new Map<string, Address>()

  function findArtifact(name: string): Artifact {
    const found = Object.entries(artifacts).find(
      ([key]) => toExportName(key) === toExportName(name),
    )
    if (found) return found[1]
    throw new CliError(
      `The deploy function asks for ${name}, but no contract has that name. If it was renamed, change the name there too. ` +
        `The contracts are: ${Object.keys(artifacts).join(', ') || 'none'}.`,
    )
  }

  async function link({ bytecode, linkReferences }: Artifact): Promise<Hex> {
    let linked: string = bytecode
    for (const path of listLibraries(linkReferences?.bytecode)) {
      const isListed = Object.keys(artifacts).map(toExportName).includes(toExportName(path))
      const name = isListed ? path : path.slice(path.lastIndexOf(':') + 1)
      const address = libraries.get(path) ?? (await create(name, [], {}))
      libraries.set(path, address)
      linked = linkLibrary(linked, path, address)
    }
    return linked as Hex
  }

  async function create(name: string, args: readonly unknown[], options: DeployOptions) {
    const { id, value, once } = options
    const artifact = findArtifact(name)
    if (artifact.bytecode === '0x')
      throw new CliError(`${name} can't be deployed: it is an interface or an abstract contract.`)
    const bytecode = await link(artifact)
    const abi = withErrors(artifact.abi, errors)
    const inputs = abi.find((item) => item.type === 'constructor')?.inputs ?? []
    const input = once ? [] : [appendArguments('0x', inputs, args), value ?? 0n]
    const parts = ['deploy', name, withoutMetadata(bytecode), ...input]
    const { created } = await deployments.run({ label: name, id, parts }, (nonce) =>
      deployContract(wallet, { abi, bytecode, args, value, nonce } as never),
    )
    return created as Address
  }

  function bind(abi: readonly unknown[], at: Address, name?: string): DeployedContract {
    const address = getAddress(at)
    const fullAbi = withErrors(abi, errors)
    const functions = fullAbi.filter((item) => item.type === 'function')

    /** One method for each function. `getShieldedContract` would bundle every other action too. */
    const toMethods = (action: (call: Call) => Promise<unknown>) =>
      Object.fromEntries(
        functions.map(({ name: functionName }) => [
          functionName,
          (...given: unknown[]) => {
            const [args, options] = Array.isArray(given[0]) ? given : [[], ...given]
            const call = { ...toRecord(options), abi: fullAbi, address, functionName, args }
            return action(call as Call)
          },
        ]),
      )

    async function write(call: Call, isOnce: boolean): Promise<Hash> {
      const data = encodeShieldedFunctionData(call)
      const input = isOnce ? [data.slice(0, 10)] : [data, call.value ?? 0n]
      const key = toKey(['write', address, ...input])
      const step = { key, label: `${name ?? address}.${call.functionName}`, to: address }
      const isBarePayment = Boolean(call.value) && call.args.length === 0
      const kind = isOnce || isBarePayment ? 'once' : call.value ? 'paid' : 'repeatable'
      return calls.run(step, kind, (nonce) => writeContract(wallet, { ...call, nonce }))
    }

    return {
      abi,
      address,
      read: toMethods((call) => readContract(wallet, call)),
      tread: toMethods((call) => treadContract(wallet, call)),
      write: toMethods((call) => enqueue(() => write(call, false))),
      writeOnce: toMethods((call) => enqueue(() => write(call, true))),
    } as DeployedContract
  }

  const context = {
    deploy: (name: string, args: readonly unknown[] = [], options: DeployOptions = {}) =>
      enqueue(async () => bind(findArtifact(name).abi, await create(name, args, options), name)),
    getContract: (source: string | readonly unknown[], address: Address) =>
      typeof source === 'string'
        ? bind(findArtifact(source).abi, address, source)
        : bind(source, address),
    send: ({ to, value }: { to: Address; value: bigint }) =>
      enqueue(async () => {
        const step = { key: toKey(['send', to, value]), label: `Paying ${to}`, to: getAddress(to) }
        return calls.run(step, 'once', (nonce) => sendTransaction(wallet, { to, value, nonce }))
      }),
    account: wallet.account.address,
    client,
    getPublicClient: async () => (await import('./publicClient.js')).withPublicActions(client),
    network: { name: target.name, chain: target.chain, isDev: target.isDev },
  }
  // The project's own artifacts give these functions their precise types.
  return context as DeployContext
}
