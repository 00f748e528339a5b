import { isAddress } from 'viem'
import { getBlock } from 'viem/actions'
import type { Artifacts, Contracts, DeployFunction } from '../config/types.js'
import { isObject, toRecord } from '../utils/isObject.js'
import { type Connection, connect, isTen, type Target } from './connect.js'
import { createContext } from './createContext.js'
import { CliError } from './errors.js'
import { isContractName } from './isContractName.js'
import { Journal, type JournalOptions, StaleRecordError } from './Journal.js'
import { createMemoryStore, type DeploymentRecord, type RecordStore } from './record.js'

export type RunDeployParameters = Partial<JournalOptions> & {
  deploy: DeployFunction
  artifacts: Artifacts
  target: Target
  /** Ignores what the store holds, and so deploys everything anew. */
  reset?: boolean | undefined
}

/** Runs a project's `deploy` function on one chain, skipping what the store has recorded. */
export async function runDeploy(parameters: RunDeployParameters): Promise<Contracts> {
  const { deploy, artifacts, target, onStep, reset, store = createMemoryStore() } = parameters
  const { patience = target.isDev ? 0 : 20_000 } = parameters
  const stored = reset ? undefined : store.read()
  const connection = await connect(target)
  const record = await openRecord(target, connection, store, stored)
  const journal = new Journal(connection, record, { store, onStep, patience })
  await journal.recover(target)

  // One failed step fails all that follow, even if the function never awaited it.
  let queue: Promise<unknown> = Promise.resolve()
  let isOver = false
  function enqueue<result>(task: () => Promise<result>): Promise<result> {
    if (isOver) throw new CliError('The deploy function has returned. Await each of its steps.')
    const result = queue.then(task)
    queue = result
    result.catch(() => {})
    return result
  }

  const runStep = journal.run.bind(journal)
  let returned: unknown
  try {
    returned = await deploy(createContext({ target, connection, artifacts, enqueue, runStep }))
  } finally {
    isOver = true
    await queue.catch(() => {})
  }
  await queue
  const contracts = readContracts(returned)
  journal.finish(contracts, target.isDev)
  return contracts
}

async function openRecord(
  { chain }: Target,
  { client, wallet }: Connection,
  store: RecordStore,
  stored: DeploymentRecord | undefined,
): Promise<DeploymentRecord> {
  const deployer = wallet.account.address
  // TEN's first block is not numbered 0, and a pruned node may lack it.
  const first = isTen(chain)
    ? undefined
    : await getBlock(client, { blockNumber: 0n }).catch(() => {})
  const genesis = first?.hash
  if (!stored) return { version: 1, chainId: chain.id, genesis, deployer, contracts: {}, steps: [] }
  if (stored.chainId !== chain.id)
    throw new StaleRecordError(`${store.name} is of chain ${stored.chainId}, not ${chain.id}.`)
  if (genesis && stored.genesis && genesis !== stored.genesis)
    throw new StaleRecordError(`${store.name} is of a chain with another first block.`)
  if (stored.deployer.toLowerCase() !== deployer.toLowerCase())
    throw new StaleRecordError(
      `${store.name} was deployed by ${stored.deployer}, and only that account's key can tell which steps are done. This key is of ${deployer}.`,
    )
  return stored
}

function readContracts(returned: unknown): Contracts {
  const advice = 'The deploy function must return its contracts by name, as in: return { safe }'
  if (!isObject(returned)) throw new CliError(advice)
  const entries = Object.entries(returned).map(([name, contract]) => {
    const { abi, address } = toRecord(contract)
    if (!Array.isArray(abi) || !isAddress(String(address)))
      throw new CliError(
        `${JSON.stringify(name)} is not a contract. Is an await missing? ${advice}`,
      )
    if (!isContractName(name))
      throw new CliError(
        `The app can't import a contract as ${JSON.stringify(name)}. Return it from the deploy function under another name, such as myToken.`,
      )
    return [name, { address, abi }]
  })
  return Object.fromEntries(entries)
}
