import type { Client } from 'viem'
import { getBlock } from 'viem/actions'
import type { BlockWatcher } from './createBlockWatcher.js'

/** Between looks at a block, the device's clock carries the time on. */
const pollsPerLook = 10
/** A block's time is in whole seconds, and the answer takes a moment. A smaller change is noise. */
const toleranceMs = 1500

/** Reports the chain's time in seconds as it ticks, until the returned function is called. */
export function watchChainTime(
  client: Client,
  blocks: BlockWatcher,
  onTime: (seconds: bigint) => void,
): () => void {
  /** How far the chain's clock is ahead of the device's. */
  let offsetMs: number | undefined
  let last: { number: bigint | undefined; at: number } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let isActive = true

  function tick(): void {
    clearTimeout(timer)
    if (!isActive || offsetMs === undefined) return
    const nowMs = Date.now() + offsetMs
    onTime(BigInt(Math.floor(nowMs / 1000)))
    timer = setTimeout(tick, 1000 - (nowMs % 1000))
  }

  async function look(head: bigint): Promise<void> {
    const block = await getBlock(client, { blockTag: 'pending' }).catch(() => getBlock(client))
    let found = Number(block.timestamp) * 1000 - Date.now()
    // A node with no pending block gives its latest, which on an idle dev chain may be hours old.
    const mayBeOld = offsetMs === undefined && block.number !== null && block.number <= head
    if (mayBeOld) found = Math.max(found, 0)
    if (offsetMs === undefined || Math.abs(found - offsetMs) > toleranceMs) offsetMs = found
    tick()
  }

  const unsubscribe = blocks.subscribe((head) => {
    const isDue = !last || Date.now() - last.at >= pollsPerLook * client.pollingInterval
    if (!head || head.number === last?.number || !isDue) return
    const own = { number: head.number as bigint | undefined, at: Date.now() }
    last = own
    // After a failure it looks again, even if no block has come.
    look(head.number).catch(() => {
      own.number = undefined
    })
  })
  return () => {
    isActive = false
    clearTimeout(timer)
    unsubscribe()
  }
}
