import type { Balancer } from './balancer.js'
import { abi, address, viewingKey } from './chain.js'
import { connect } from './connect.js'
import { shielded } from './library.js'
import {
  type History,
  type Outcome,
  type Read,
  type SeenEvent,
  settle,
  type Watcher,
  type Write,
} from './records.js'
import { afterRewindId, type Source, type Step, type WriteStep } from './scenario.js'
import type { World } from './view.js'
import { createWallet, gasOf } from './wallet.js'

export type App = Awaited<ReturnType<typeof startApp>>

/** A user who gets an error with no hash tries again, until long after the faults have ended. */
const maxRetries = 20

const toSeen = (log): SeenEvent => ({
  id: Number(log.decryptedAmount ?? log.args.id),
  block: Number(log.blockNumber),
  blockHash: log.blockHash,
  removed: log.removed,
})

/** The user's clients, and a record of all that they were asked and what they answered. */
export async function startApp(world: World, balancer: Balancer) {
  const { scenario, chain, clock, random } = world
  const wallet = createWallet(world, balancer)
  const writes: Write[] = []
  const reads: Read[] = []
  const histories: History[] = []
  const watchers: Watcher[] = []
  const unwatchers: (() => void)[] = []
  /** The block of the newest receipt that each tab has been given. */
  const receiptBlocks = [0, 0]
  const getSlowestHead = () => Math.min(...balancer.views.map((view) => view.getHead()))

  const first = await connect(scenario, wallet)
  const isOneTab = scenario.second !== 'another tab'
  const clients = [first]
  if (scenario.second)
    clients.push(await connect(scenario, wallet, isOneTab ? first.client.publicClient : undefined))
  const start = (index: number) => ({ at: clock.now(), tab: isOneTab ? 0 : index })

  async function write(
    index: number,
    step: WriteStep,
    isFinal = false,
    retries = 0,
  ): Promise<void> {
    const { client, contract } = clients[index]
    const { id, isShielded, blocksWindow, abortAfter } = step
    const record: Write = { ...start(index), isFinal, isRetry: retries > 0, step, sent: {} }
    const options: object = scenario.signer === 'wallet' ? { gas: gasOf(id, retries > 0) } : {}
    writes.push(record)
    if (abortAfter !== undefined) {
      const controller = new AbortController()
      Object.assign(options, { signal: controller.signal })
      void clock.sleep(abortAfter).then(() => {
        if (record.sent.at === undefined) record.abortedAt = clock.now()
        controller.abort()
      })
    }
    const security = scenario.network === 'seismic' && blocksWindow ? { blocksWindow } : undefined
    await settle(clock, record.sent, () =>
      isShielded ? contract.write.add([id], options, security) : contract.twrite.add([id], options),
    )
    record.followsRefusal = writes.some(
      (other) =>
        other !== record && other.step.id === id && other.sent.error && !other.sent.error.hash,
    )
    const hash = record.sent.value ?? record.sent.error?.hash
    // With no faults, only a lagging node's refusal in unknown words should need a retry.
    if (!hash && (!isFinal || scenario.wordsAtRandom) && retries < maxRetries) {
      record.isFinal = false
      await clock.sleep(random.integer(100, 3000))
      const again = { ...step, abortAfter: undefined, answer: 'approve' } as const
      return write(index, again, isFinal, retries + 1)
    }
    // Some users give up on a write whose outcome is unknown.
    if (!hash || (record.sent.error && !isFinal && random.chance(0.4))) return
    record.receipt = {}
    await settle(clock, record.receipt, () => client.waitForTransactionReceipt({ hash }))
    if (!record.receipt.value) return
    const block = Number(record.receipt.value.blockNumber)
    receiptBlocks[record.tab] = Math.max(receiptBlocks[record.tab], block)
    const kind = random.pick(['read', 'tread', 'tread', 'history'])
    if (kind === 'history' && step.id < afterRewindId)
      await getHistory(index, 'contract', 'latest', isFinal)
    else await read(index, kind === 'read' ? kind : 'tread', isFinal)
  }

  async function read(index: number, kind: 'read' | 'tread', isFinal = false): Promise<void> {
    const started = start(index)
    const record: Read = { ...started, isFinal, minBlock: receiptBlocks[started.tab], outcome: {} }
    reads.push(record)
    await settle(clock, record.outcome, () => clients[index].contract[kind].count())
    const isPrompted = kind === 'read' && scenario.signer === 'wallet'
    record.isSpent = isPrompted && record.outcome.error?.name === 'RequestExpiredError'
  }

  async function getHistory(
    index: number,
    source: Source,
    mode: string,
    isFinal = false,
  ): Promise<void> {
    const { client, contract } = clients[index]
    const started = start(index)
    const toBlock = mode === 'toBlock' ? chain.getHead() : undefined
    const range = { fromBlock: 0n, toBlock: toBlock === undefined ? toBlock : BigInt(toBlock) }
    const query = { abi, address, eventName: 'Added', viewingKey }
    const readAll = {
      contract: () => contract.getEvents.Added({}, range),
      client: () => client.getContractEvents({ ...query, ...range }),
      token: () => shielded.getSRC20Events(client, { address, viewingKey, ...range }),
    }[source]
    const getPage =
      source === 'token' ? shielded.getSRC20EventsPage : shielded.getContractEventsPage

    async function readPages(toBlock?: bigint) {
      const { events, nextToBlock } = await getPage(client, { ...query, toBlock, blockRange: 7n })
      return nextToBlock === undefined ? events : [...(await readPages(nextToBlock)), ...events]
    }
    const limits = { minBlock: getSlowestHead(), receiptBlock: receiptBlocks[started.tab], toBlock }
    const record = { ...started, ...limits, source, isFinal, outcome: {} }
    histories.push(record)
    await settle(clock, record.outcome, async () =>
      (await (mode === 'pages' && getPage ? readPages() : readAll())).map(toSeen),
    )
  }

  async function watch(index: number, source: Source, fromStart: boolean): Promise<void> {
    const { client, contract } = clients[index]
    const record = {
      source,
      minStart: getSlowestHead(),
      maxStart: 0,
      events: [],
      errors: [],
      rewinds: 0,
    }
    const onError = (error: Error) => record.errors.push(error)
    const onLogs = (logs: unknown[]) => record.events.push(...logs.map(toSeen))
    const options = { address, onError, onLogs }
    if (source === 'token') {
      const onTransfer = (log: unknown) => onLogs([log])
      const onRewind = () => record.rewinds++
      const started: Outcome<() => void> = {}
      await settle(clock, started, () =>
        client.watchSRC20EventsWithKey(viewingKey, { address, onError, onTransfer, onRewind }),
      )
      if (!started.value) return
      unwatchers.push(started.value)
      watchers.push(Object.assign(record, { maxStart: chain.getHead() }))
      return
    }
    // These start at a head that they must first ask for, which takes any time while requests fail.
    const fromBlock = fromStart ? 0n : balancer.isFailing ? BigInt(chain.getHead() + 1) : undefined
    const event = abi.find(({ name }) => name === 'Added')
    unwatchers.push(
      source === 'contract'
        ? contract.watchEvent.Added({}, { ...options, fromBlock })
        : client.watchEvent({ ...options, event, fromBlock }),
    )
    watchers.push(record)
    if (fromBlock !== undefined) record.minStart = Number(fromBlock) - 1
    else await clock.sleep(200)
    record.maxStart = fromBlock === undefined ? chain.getHead() : record.minStart
  }

  function run(step: Step): Promise<void> {
    if (step.kind === 'write') return write(step.client, step)
    if (step.kind === 'history') return getHistory(step.client, step.source, step.mode)
    if (step.kind === 'watch') return watch(step.client, step.source, step.fromStart)
    return read(step.client, step.kind)
  }

  function stop(): void {
    for (const unwatch of unwatchers) unwatch()
  }

  const tabs = isOneTab ? [0] : [0, 1]
  return { writes, reads, histories, watchers, approvals: wallet.approvals, tabs, run, write, stop }
}
