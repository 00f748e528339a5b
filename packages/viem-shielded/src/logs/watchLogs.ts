import { type Client, numberToHex } from 'viem'
import { type Head, maxLag } from './connection.js'
import type { LogFilter, MinedLog } from './filter.js'
import { getLogReader } from './reader.js'

export type PollSchedule = {
  /**
   * Takes over the timing of polls, for a caller that knows when the chain has changed. It is given
   * the function that polls, and returns one that stops calling it. A poll that fails is still
   * repeated after the polling interval.
   */
  schedule?: ((poll: () => void) => () => void) | undefined
}

export type LogWatcher = PollSchedule & {
  /** The newest block that is not reported. The default is the head at the first poll. */
  start?: Head | undefined
  /** The first block that is reported. It overrides `start`. */
  fromBlock?: bigint | undefined
  pollingInterval?: number | undefined
  getFilter(): LogFilter | Promise<LogFilter>
  /** If it rejects, the next poll brings the same logs again. */
  onLogs(logs: MinedLog[], notify: Notify): Promise<void>
  /** Called when blocks are gone, with their logs that were reported. */
  onRewind(removed: MinedLog[], notify: Notify): unknown
  onError?: ((error: Error) => void) | undefined
}

/** Runs a user's callback, unless the watcher has stopped. What it throws goes to `onError`. */
export type Notify = (callback: () => unknown) => void

/** How many logs a watcher remembers at least, to tell them from new ones after a rewind. */
const rememberedLogs = 1000

const idOf = ({ blockHash, logIndex }: MinedLog): string => blockHash + logIndex

const blockOf = (log: MinedLog): Head => ({ number: Number(log.blockNumber), hash: log.blockHash })

/**
 * Polls for logs, and reports each once and in order. It asks by block range and not by filter,
 * because a filter lives on one node and is forgotten with its logs.
 *
 * An answer may end early without saying so, but it never skips a log. So each poll starts after
 * the last log that came, and a late log is still in the range. Blocks are left behind only once
 * they are far below the head, or have been checked as history is.
 */
export function watchLogs(client: Client, watcher: LogWatcher): () => void {
  const { fromBlock, pollingInterval = client.pollingInterval } = watcher
  const reader = getLogReader(client)
  const lowest = Number(fromBlock ?? 0) - 1
  /** The logs above `base`, oldest first. */
  const seen = new Map<string, { log: MinedLog; isReported: boolean }>()
  let { start } = watcher
  /** Where reading starts again after a rewind. */
  let base: Head | undefined
  /** The highest head so far. */
  let top: Head | undefined
  /** No log up to this block is still to come. */
  let cursor = lowest
  let isActive = true
  let isPolling = false
  let isDue = false
  let timer: ReturnType<typeof setTimeout> | undefined

  const notify: Notify = (callback) => {
    try {
      if (isActive) callback()
    } catch (error) {
      try {
        watcher.onError?.(error as Error)
      } catch {
        // There is no one left to tell, and the watcher must go on.
      }
    }
  }

  /** Whether `block` has left the chain. That a node lacks it is no sign of this. */
  async function isGone(block: Head, head: Head): Promise<boolean> {
    if (block.hash === head.hash || block.hash === head.parentHash) return false
    if (block.number <= head.number)
      return (await reader.getBlock(block.number, head)).hash !== block.hash
    return reader.isRewound(block)
  }

  async function isOnChain(block: Head): Promise<boolean> {
    const params = [numberToHex(block.number), false]
    return (
      (await reader.requestKnown<Head>('eth_getBlockByNumber', params, block)).hash === block.hash
    )
  }

  async function begin(): Promise<Head> {
    start ??= await reader.getStart()
    const head = start
    if (fromBlock !== undefined) start = undefined
    else if (head.number > maxLag) {
      // The logs just before the start are read too, so that a rewind into them repeats none.
      base = await reader.getBlock(head.number - maxLag)
      cursor = base.number
    }
    return head
  }

  async function rewind(head: Head): Promise<void> {
    // `head` may come from a node that is behind. A block above it is kept only on evidence too.
    const isUndone = async (block: Head) =>
      (await isGone(block, head)) || (block.number > head.number && !(await isOnChain(block)))
    if (start && (await isUndone(start))) start = undefined
    if (base && (await isUndone(base))) base = undefined
    const gone = []
    let kept = head
    for (const entry of [...seen.values()].reverse()) {
      const block = blockOf(entry.log)
      if (await isUndone(block)) gone.unshift(entry)
      else {
        if (block.number > head.number) kept = block
        break
      }
    }
    for (const { log } of gone) seen.delete(idOf(log))
    cursor = base?.number ?? lowest
    top = kept
    const removed = gone.flatMap(({ log, isReported }) => (isReported ? log : []))
    await watcher.onRewind(removed, notify)
  }

  async function report(logs: MinedLog[]): Promise<void> {
    const fresh = logs.filter((log) => !seen.has(idOf(log)))
    const isReported = (log: MinedLog) => !start || Number(log.blockNumber) > start.number
    await watcher.onLogs(fresh.filter(isReported), notify)
    for (const log of fresh) seen.set(idOf(log), { log, isReported: isReported(log) })
    for (const [id, { log }] of seen) {
      if (seen.size <= rememberedLogs) break
      seen.delete(id)
      base = blockOf(log)
    }
  }

  async function poll(): Promise<void> {
    const head = top ? await reader.getBlock('latest') : await begin()
    if (top && (await isGone(top, head))) await rewind(head)
    if (!top || head.number > top.number) top = head
    const filter = await watcher.getFilter()
    while (isActive && cursor < top.number) {
      const window = Math.min(reader.maxBlocks, 8 * maxLag)
      const isFar = top.number - cursor > window
      const to = isFar ? top.number - (window >> 1) : top.number
      const page = await reader.readPage(filter, cursor + 1, to, isFar ? top : undefined)
      // Logs of a chain that was reorganised since the check above must wait for the rewind.
      if (page.logs.length && page.logs.at(-1)?.blockHash !== top.hash && !(await isOnChain(top)))
        break
      await report(page.logs)
      cursor = isFar ? page.to : Number(page.logs.at(-1)?.blockNumber ?? cursor)
      if (page.to === top.number) break
    }
  }

  async function repeat(): Promise<void> {
    isDue = isPolling
    if (isPolling || !isActive) return
    clearTimeout(timer)
    isPolling = true
    let hasFailed = false
    await poll().catch((error) => {
      hasFailed = true
      notify(() => watcher.onError?.(error))
    })
    isPolling = false
    if (!isActive) return
    if (hasFailed || !watcher.schedule) timer = setTimeout(repeat, pollingInterval)
    else if (isDue) void repeat()
  }

  void repeat()
  const unschedule = watcher.schedule?.(() => void repeat())
  return () => {
    isActive = false
    clearTimeout(timer)
    unschedule?.()
  }
}
