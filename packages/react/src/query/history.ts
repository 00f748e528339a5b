import type { EventsPage } from '@shieldkit/viem-shielded'
import type { Query } from '@tanstack/react-query'
import { max } from '../utils/max.js'

export type MinedEvent = { blockNumber: bigint; logIndex: number }

type Range = { fromBlock: bigint; toBlock?: bigint | undefined; blockRange: bigint }

export type HistoryOptions = {
  /** The oldest block to search. The default is `blockCreated`, or else 0. */
  fromBlock?: bigint | undefined
  /** The block that the contract was deployed in. A generated contract has it. */
  blockCreated?: number | undefined
  /**
   * Loads this many blocks at a time, newest first, and older ones only on `fetchOlder()`. Without
   * it, the older pages load by themselves, each as large as the node allows.
   */
  blockRange?: bigint | undefined
}

export type HistorySource<event> = HistoryOptions & {
  getPage(range: Range): Promise<EventsPage<event>>
}

export type LiveHistorySource<event> = HistorySource<event> & {
  /** Reports the events from `fromBlock` on, until the returned function is called. */
  watch(watcher: {
    fromBlock: bigint
    onEvents(events: event[]): void
    onRewind(): void
    onError(): void
    schedule(poll: () => void): () => void
  }): () => void
}

/** How much of the chain a list of events covers. */
export type Cursor = Pick<EventsPage<never>, 'toBlock' | 'nextToBlock' | 'progress'> & {
  /** The same object until the history is loaded anew. `older` is its older pages in flight. */
  load: { older?: Promise<void> | undefined }
}

/** A query's data is a plain list of events, so each list carries its cursor out of sight. */
const cursorKey = /* @__PURE__ */ Symbol('cursor')

/** A refetch reads this many known blocks again, in case they were reorganised. */
const overlap = 128n
/** How many empty pages are passed over before a caller gets a turn. */
const maxEmptyPages = 10
const anyRange = BigInt(Number.MAX_SAFE_INTEGER)

export function getCursor(events: unknown): Cursor | undefined {
  return (events as { [cursorKey]?: Cursor } | undefined)?.[cursorKey]
}

function withCursor<event>(events: event[], cursor: Cursor): event[] {
  return Object.defineProperty([...events], cursorKey, { value: cursor })
}

function getPage<event>(source: HistorySource<event>, range: Partial<Range>) {
  const { fromBlock = 0n, blockRange = anyRange } = source
  return source.getPage({ fromBlock, blockRange, ...range })
}

/** The first page at or below `toBlock` that has an event, unless many in a row have none. */
async function findPage<event>(source: HistorySource<event>, toBlock: bigint | undefined) {
  const first = await getPage(source, { toBlock })
  let page = first
  for (let count = 1; count < maxEmptyPages; count++) {
    if (page.events.length > 0 || page.nextToBlock === undefined) break
    page = await getPage(source, { toBlock: page.nextToBlock })
  }
  return { ...page, toBlock: first.toBlock }
}

/** A history's `queryFn`. It loads the newest page, or brings the known events up to the head. */
export async function loadNewest<event extends MinedEvent>(
  source: HistorySource<event>,
  query: Query | undefined,
): Promise<event[]> {
  const known = query?.state.data as event[] | undefined
  const cursor = getCursor(known)
  if (known && cursor) {
    const oldest = (cursor.nextToBlock ?? (source.fromBlock ?? 0n) - 1n) + 1n
    const fromBlock = max(cursor.toBlock - overlap, oldest)
    const newest = max(cursor.toBlock, known.at(-1)?.blockNumber ?? 0n)
    let page = await getPage(source, { fromBlock })
    // Asked for a block by number, the viem layer waits for a node that has it.
    if (page.toBlock < newest) page = await getPage(source, { fromBlock, toBlock: newest })
    const { toBlock } = page
    let { events } = page
    while (page.nextToBlock !== undefined) {
      page = await getPage(source, { fromBlock, toBlock: page.nextToBlock })
      events = [...page.events, ...events]
    }
    const kept = known.filter(({ blockNumber }) => blockNumber < fromBlock)
    // Otherwise the chain has become shorter, and nothing that is known can be trusted.
    if (toBlock >= newest) return withCursor([...kept, ...events], { ...cursor, toBlock })
  }
  const { events, ...covered } = await findPage(source, undefined)
  return withCursor(events, { ...covered, load: {} })
}

/** Changes a history's events between fetches, unless it has been loaded anew since `cursor`. */
async function update<event>(
  query: Query,
  { load }: Cursor,
  change: (events: event[], cursor: Cursor) => event[] | undefined,
): Promise<void> {
  // A fetch in flight began from the present events, and its result would undo the change.
  while (query.state.fetchStatus === 'fetching') await query.promise?.catch(() => {})
  const cursor = getCursor(query.state.data)
  const data = cursor?.load === load && change(query.state.data as event[], cursor)
  // Not `setData`, which would pass a failed or outdated query off as fresh.
  if (data) query.setState({ data })
}

/** Adds the next older events. Callers at the same time share the work. */
export async function loadOlder<event>(source: HistorySource<event>, query: Query): Promise<void> {
  const cursor = getCursor(query.state.data)
  if (cursor?.nextToBlock === undefined) return
  cursor.load.older ??= findPage(source, cursor.nextToBlock)
    .then(({ events, nextToBlock, progress }) =>
      update<event>(query, cursor, (newer, now) =>
        withCursor([...events, ...newer], { ...now, nextToBlock, progress }),
      ),
    )
    .finally(() => {
      cursor.load.older = undefined
    })
  return cursor.load.older
}

/** Adds the events from a watcher that the history lacks. A watcher reports them in order. */
export function addLive(query: Query, cursor: Cursor, live: readonly MinedEvent[]): Promise<void> {
  return update<MinedEvent>(query, cursor, (events, now) => {
    const idOf = ({ blockNumber, logIndex }: MinedEvent) => `${blockNumber} ${logIndex}`
    const known = new Set(events.map(idOf))
    const added = live.filter((event) => !known.has(idOf(event)))
    if (added.length === 0) return undefined
    const all = [...events, ...added]
    all.sort((a, b) => Number(a.blockNumber - b.blockNumber) || a.logIndex - b.logIndex)
    return withCursor(all, now)
  })
}
