import { isAddress } from 'viem'
import { getBlock } from 'viem/actions'
import type { Artifacts, Contracts, DeployFunction } from '../config/types.js'
import { isObject, toRecord } from '../utils/isObject.js'
import { type Answers, Calls, OutdatedContractError } from './Calls.js'
import { type Connection, connect, isTen, type Target } from './connect.js'
import { createContext } from './createContext.js'
import { Deployments } from './Deployments.js'
import { CliError } from './errors.js'
import { isContractName } from './isContractName.js'
import { Journal, type JournalOptions, StaleRecordError } from './Journal.js'
import { createMemoryStore, type DeploymentRecord, type RecordStore, type Step } from './record.js'

export type RunDeployParameters = Partial<JournalOptions> &
  Answers & {
    deploy: DeployFunction
    artifacts: Artifacts
    target: Target
    /** Deploys everything anew, or goes on with a reset that did not finish. */
    reset?: boolean | undefined
  }

type Run = RunDeployParameters & {
  connection: Connection
  record: DeploymentRecord
  journal: Journal
  store: RecordStore
  outdated: ReadonlySet<Step>
}

/** Runs a project's `deploy` function on one chain, skipping what the store has recorded. */
export async function runDeploy(parameters: RunDeployParameters): Promise<Contracts> {
  const { target, onStep, reset, store = createMemoryStore() } = parameters
  const { patience = target.isDev ? 0 : 20_000 } = parameters
  const connection = await connect(target)
  const record = await openRecord(target, connection, store, reset)
  const journal = new Journal(connection, record, { store, onStep, patience })
  await journal.recover(target)
  const outdated = new Set<Step>()
  for (;;) {
    try {
      return await runOnce({ ...parameters, connection, record, journal, store, outdated })
    } catch (error) {
      if (!(error instanceof OutdatedContractError) || outdated.has(error.step)) throw error
      outdated.add(error.step)
      onStep?.({ status: 'outdated', step: error.step })
    }
  }
}

async function runOnce(run: Run): Promise<Contracts> {
  const { deploy, artifacts, target, connection, record, journal, store } = run
  const deployments = new Deployments(run)
  const calls = new Calls(run)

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

  let returned: unknown
  try {
    returned = await deploy(
      createContext({ target, connection, artifacts, enqueue, deployments, calls }),
    )
  } finally {
    isOver = true
    await queue.catch(() => {})
  }
  await queue
  const contracts = await deployments.finish(readContracts(returned))
  await calls.finish()
  await journal.cancelPending()

  const forgotten = deployments.listForgotten()
  const isForgotten = (step: Step) =>
    forgotten.some(({ created }) => created === (step.to ?? step.created))
  record.steps = [...record.steps.filter(({ to }) => !to), ...calls.listKept()]
    .filter((step) => !isForgotten(step))
    .map(({ isUnordered: _, ...step }) => step)
  record.contracts = contracts
  delete record.isResetting
  store.write(record)
  return contracts
}

async function openRecord(
  { chain, isDev }: Target,
  { client, wallet }: Connection,
  store: RecordStore,
  reset = false,
): Promise<DeploymentRecord> {
  const deployer = wallet.account.address
  // TEN's first block is not numbered 0, and a pruned node may lack it.
  const first = isTen(chain)
    ? undefined
    : await getBlock(client, { blockNumber: 0n }).catch(() => {})
  const genesis = first?.hash
  const fresh: DeploymentRecord = {
    version: 2,
    chainId: chain.id,
    genesis,
    deployer,
    ...(reset && !isDev && { isResetting: true }),
    contracts: {},
    steps: [],
  }
  const stored = reset ? readUnfinishedReset(store) : store.read()
  const mismatch = stored && findMismatch(stored, fresh)
  if (!stored || (mismatch && reset)) return fresh
  if (mismatch) throw new StaleRecordError(`${store.name} ${mismatch}`)
  if (stored.version === 2) return stored
  return {
    ...stored,
    version: 2,
    steps: stored.steps.map((step) => ({ ...step, isUnordered: true })),
  }
}

/** A reset also replaces a record that can't be read. */
function readUnfinishedReset(store: RecordStore): DeploymentRecord | undefined {
  try {
    const stored = store.read()
    return stored?.isResetting ? stored : undefined
  } catch (error) {
    if (error instanceof CliError) return undefined
    throw error
  }
}

function findMismatch(stored: DeploymentRecord, { chainId, genesis, deployer }: DeploymentRecord) {
  if (stored.chainId !== chainId) return `is of chain ${stored.chainId}, not ${chainId}.`
  if (genesis && stored.genesis && genesis !== stored.genesis)
    return 'is of a chain with another first block.'
  if (stored.deployer.toLowerCase() !== deployer.toLowerCase())
    return `was deployed by ${stored.deployer}, and only that account's key can tell which steps are done. This key is of ${deployer}.`
  return undefined
}

function readContracts(returned: unknown): Contracts {
  const advice = 'The deploy function must return its contracts by name, as in: return { safe }'
  if (!isObject(returned)) throw new CliError(advice)
  const entries = Object.entries(returned).map(([name, contract]) => {
    const { abi, address, blockCreated } = toRecord(contract)
    if (!Array.isArray(abi) || !isAddress(String(address)))
      throw new CliError(
        `${JSON.stringify(name)} is not a contract. Is an await missing? ${advice}`,
      )
    if (!isContractName(name))
      throw new CliError(
        `The app can't import a contract as ${JSON.stringify(name)}. Return it from the deploy function under another name, such as myToken.`,
      )
    if (blockCreated === undefined) return [name, { address, abi }]
    if (!/^\d{1,15}$/.test(String(blockCreated)))
      throw new CliError(`The blockCreated of ${name} must be a block number.`)
    return [name, { address, blockCreated: Number(blockCreated), abi }]
  })
  return Object.fromEntries(entries)
}
