import type { Address } from 'viem'
import { abortable } from '../transactions/abort.js'
import { withLock } from './withLock.js'

export type WriteLock = {
  /** Waits until no other tab has a write in flight. Call the result once this write is mined. */
  acquire(signal: AbortSignal | undefined): Promise<() => void>
  /** Waits until every write that any tab has begun is mined. */
  drain(): Promise<void>
}

/**
 * Lets one tab write at a time. A tab keeps the lock until its writes are mined, because a node's
 * pending nonce may ignore the pool, as TEN's does. The writes of one tab don't wait for each other.
 */
export function createWriteLock(chainId: number, address: Address): WriteLock {
  const name = `shieldkit.playAccount.writes.${chainId}.${address}`
  let hold: { granted: Promise<() => void>; writes: number } | undefined

  return {
    async acquire(signal) {
      hold ??= {
        granted: new Promise((grant) => {
          void withLock(name, undefined, () => new Promise<void>((unlock) => grant(unlock)))
        }),
        writes: 0,
      }
      const own = hold
      own.writes++
      function release() {
        if (--own.writes > 0) return
        hold = undefined
        void own.granted.then((unlock) => unlock())
      }
      await abortable(own.granted, signal).catch((error) => {
        release()
        throw error
      })
      return release
    },
    drain: () => withLock(name, undefined, async () => {}),
  }
}
