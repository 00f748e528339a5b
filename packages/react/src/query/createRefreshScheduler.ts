import { type Client, withTimeout } from 'viem'
import { memoize } from '../utils/memoize.js'
import { runLatest } from '../utils/runLatest.js'
import type { BlockWatcher } from './createBlockWatcher.js'
import type { Head } from './createChainTracker.js'
import { createChangeFinder } from './findChanges.js'

/** A watched read or list of events that can be refreshed with no prompt. */
export type Watched = {
  /** Those with the same id are refreshed once. It is `undefined` while there is nothing to do. */
  getId(): object | undefined
  /** Only a transaction to this contract, or a log of it, is a change. By default any one is. */
  contract?: string | undefined
  /** Whether an empty block can change it, as it does a read of the time. */
  followsTime: boolean
  /** It never rejects. `changedAt` is a block that the new result must include. */
  refresh(changedAt?: bigint | undefined): unknown
  markStale?(): void
  /** Whether it is stale for want of a check. It is then refreshed before that mark is taken off. */
  isUnconfirmed?(): boolean
}

/** Keeps something up to date, until the returned function is called. */
export type RefreshScheduler = (watched: Watched) => () => void

type Progress = {
  era: object
  /** The blocks up to this one have been searched for a change. */
  searchedTo: bigint
  /** The head and the time of the last refresh. */
  readAt: bigint
  readTime: number
  changeTime: number
  /** Whether it is read once more after a change, in case of a lag that no poll has shown. */
  needsRecheck?: boolean
}

type Entry = { watched: Watched; progress: Progress }

/** The refreshes that all reads together may make in a polling interval, with no known change. */
const turnsPerPoll = { emptyBlocks: 0.75, hiddenBlocks: 1.25 }
/** Turns that are not used add up to this many, so that a lone empty block refreshes a whole page. */
const maxTurns = 20
/** A stream of empty blocks refreshes one read at most once in this many polling intervals. */
const intervalsPerTurn = 4
/** What does not follow time gets a turn too, in case its last answer came from a node that was behind. */
const slowTurnMs = 30_000
/** Where nodes lag, an answer may lack a change for this long, so each poll reads it again. */
const lagMs = 5_000
/** A search that takes longer counts as a change, or an old result would pass as fresh meanwhile. */
const searchTimeout = { timeout: 1_500, errorInstance: /* @__PURE__ */ new Error('timed out') }

/**
 * Decides when watched reads are made again. A block with a transaction refreshes them at once. For
 * empty blocks they take turns, so the requests of an idle page don't grow with its reads.
 */
export function createRefreshScheduler(client: Client, blocks: BlockWatcher): RefreshScheduler {
  const { pollingInterval } = client
  const { hidesGasUsed } = blocks
  const all = new Set<Watched>()
  const progresses = new WeakMap<object, Progress>()
  let turns = maxTurns
  let countedAt = Date.now()
  let isFailing = false
  let unsubscribe: (() => void) | undefined

  function listWatched(): Map<object, Watched> {
    const byId = new Map<object, Watched>()
    for (const watched of all) {
      const id = watched.getId()
      if (id && (!byId.has(id) || !watched.contract)) byId.set(id, watched)
    }
    return byId
  }

  function refresh({ watched, progress }: Entry, head: Head): unknown {
    Object.assign(progress, { readAt: head.number, readTime: Date.now() })
    return watched.refresh(head.checked.number)
  }

  async function takeTurns(entries: Entry[], head: Head): Promise<void> {
    const now = Date.now()
    const rate = hidesGasUsed ? turnsPerPoll.hiddenBlocks : turnsPerPoll.emptyBlocks
    turns = Math.min(turns + (rate * Math.max(now - countedAt, 0)) / pollingInterval, maxTurns)
    countedAt = now
    const getPause = ({ followsTime }: Watched) =>
      hidesGasUsed ? 0 : followsTime ? intervalsPerTurn * pollingInterval : slowTurnMs
    const due = entries
      .filter(({ progress }) => progress.readAt < head.number)
      .filter(({ watched, progress }) => now - progress.readTime >= getPause(watched))
      .sort((a, b) => a.progress.readTime - b.progress.readTime)
    const chosen = due.splice(0, Math.floor(turns))
    turns -= chosen.length
    // Any of these blocks may have held a change, so what must wait for its turn is not fresh.
    if (hidesGasUsed) for (const { watched } of [...chosen, ...due]) watched.markStale?.()
    for (const { progress } of chosen)
      Object.assign(progress, { readAt: head.number, readTime: now })
    // A signed read may first look at the node. The others share that look if they start after it.
    await chosen.shift()?.watched.refresh()
    for (const { watched } of chosen) void watched.refresh()
  }

  const onHead = runLatest(async (head: Head) => {
    const hasRecovered = isFailing
    isFailing = false
    const entries: Entry[] = []
    for (const [id, watched] of listWatched()) {
      const known = progresses.get(id)
      if (known?.era === head.era && !hasRecovered && !watched.isUnconfirmed?.()) {
        entries.push({ watched, progress: known })
        continue
      }
      // A block may have come between a new read and this first look at the chain.
      const { era, number } = head
      const progress = { era, searchedTo: number, readAt: 0n, readTime: 0, changeTime: Date.now() }
      progresses.set(id, progress)
      if (!hidesGasUsed) turns = Math.max(turns - 1, 0)
      void refresh({ watched, progress }, head)
    }

    const contracts = entries.map(({ watched }) => watched.contract)
    const findChanges = createChangeFinder(client, blocks, head, contracts)
    const listUsed = memoize((after: bigint) => blocks.listUsedBlocks(after, head))
    /** Whether the blocks after `after` may have changed it. */
    async function search({ contract }: Watched, after: bigint): Promise<boolean> {
      if (!contract) return (await listUsed(after))?.length !== 0
      const found = await findChanges(after)
      if (found?.searchedTo !== head.number) return true
      return found.changes.some(({ address }) => address === contract)
    }
    await Promise.all(
      entries.map(async (entry) => {
        const { watched, progress } = entry
        const isChanged =
          !hidesGasUsed &&
          progress.searchedTo < head.number &&
          (await withTimeout(() => search(watched, progress.searchedTo), searchTimeout).catch(
            () => true,
          ))
        progress.searchedTo = head.number
        const now = Date.now()
        if (isChanged) Object.assign(progress, { changeTime: now, needsRecheck: true })
        const isRechecked = progress.needsRecheck && now >= progress.changeTime + lagMs
        if (isRechecked) progress.needsRecheck = false
        const isUnsettled =
          head.isLagging &&
          progress.readTime < progress.changeTime + lagMs &&
          now - progress.readTime >= pollingInterval
        if (isChanged || isRechecked || (isUnsettled && !hidesGasUsed)) void refresh(entry, head)
      }),
    )
    void takeTurns(entries, head)
  })

  function onPoll(head: Head | undefined): void {
    if (head) onHead(head)
    else if (!isFailing) {
      isFailing = true
      // Each then meets the same fault, shows it, and tries again until it has passed.
      for (const watched of listWatched().values()) void watched.refresh()
    }
  }

  return (watched) => {
    all.add(watched)
    unsubscribe ??= blocks.subscribe(onPoll)
    return () => {
      all.delete(watched)
      if (all.size > 0) return
      unsubscribe?.()
      unsubscribe = undefined
    }
  }
}
