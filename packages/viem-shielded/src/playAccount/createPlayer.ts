import { type Account, type Address, type Client, type Hash, isHash } from 'viem'
import { InsufficientBalanceError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'
import { WriteAbortedError } from '../errors/write.js'
import type { SessionClient } from '../networks/types.js'
import { connectKey } from '../signIn/connectKey.js'
import { waitForWrite } from '../transactions/waitForWrite.js'
import { createWriteLock } from './createWriteLock.js'

export type Player = {
  /** The client that the app gets. It writes only to the app's contracts, and only while playing. */
  client: SessionClient
  /** Waits until every write that any tab has begun is mined. */
  drain(): Promise<void>
}

export type WaitingWrite = { value: bigint; signal: AbortSignal | undefined }

type Rules = {
  isAllowed(contract: Address | null | undefined): boolean
  /** Asks the storage, since another tab may have stopped the account. */
  isPlaying(): Promise<boolean>
  /** Makes what one write calls when the account can't pay for it. */
  createWaiter(write: WaitingWrite): () => Promise<boolean>
  /** Called after each write, when the balance may have changed. */
  onWritten(wasTooPoor: boolean): void
}

/** How long other tabs wait for a write that is not mined. The client copes with a clash after that. */
const maxHoldMs = 30_000

export async function createPlayer(
  owner: SessionClient,
  account: Account,
  { isAllowed, isPlaying, createWaiter, onWritten }: Rules,
): Promise<Player> {
  const base = await connectKey(owner, account)
  const lock = createWriteLock(base.chain.id, account.address)

  const wrapWrite: SessionClient['wrapWrite'] = async ({ to, value = 0n, signal }, write) => {
    if (!isAllowed(to))
      throw new InvalidParameterError(
        "The play account writes only to its `contracts`. Add this one, or use the owner's client.",
      )
    const release = await lock.acquire(signal)
    let hash: Hash | undefined
    let wasTooPoor = false
    try {
      if (!(await isPlaying())) throw new WriteAbortedError()
      const result = await write(createWaiter({ value, signal }))
      // A transaction that is only signed gives its bytes.
      if (isHash(`${result}`)) hash = result as Hash
      return result
    } catch (error) {
      hash = (error as { hash?: Hash } | undefined)?.hash
      wasTooPoor = error instanceof InsufficientBalanceError
      throw error
    } finally {
      const limits = { timeout: maxHoldMs, maxFailures: 5, passive: true }
      const mined = hash && waitForWrite(base, { hash, ...limits })
      void Promise.allSettled([mined]).then(() => {
        release()
        onWritten(wasTooPoor)
      })
    }
  }
  const client = (base as Client).extend(() => ({ signal: owner.signal, wrapWrite }))
  return { client: client as Client as SessionClient, drain: lock.drain }
}
