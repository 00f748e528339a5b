import { type Account, type Address, type Client, type Hash, isHash } from 'viem'
import { InsufficientBalanceError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'
import { WriteAbortedError } from '../errors/write.js'
import type { SessionClient, ShieldedSession } from '../networks/types.js'
import { connectKey } from '../signIn/connectKey.js'
import { type PermitHolder, withPermit } from '../signIn/withPermit.js'
import { abortable } from '../transactions/abort.js'
import { waitForWrite } from '../transactions/waitForWrite.js'
import { createWriteLock } from './createWriteLock.js'

export type Player = {
  /** The key's own client, with no limits. */
  base: SessionClient
  /** The client that the app gets. It writes only to the app's contracts, and only while playing. */
  client: SessionClient
  /** The one that the app gets instead if the account plays as its owner. */
  asOwner: SessionClient
  /** Waits until every write that any tab has begun is mined. */
  drain(): Promise<void>
}

export type WaitingWrite = { value: bigint; signal: AbortSignal | undefined }

type Rules = PermitHolder & {
  isAllowed(contract: Address | null | undefined): Promise<boolean>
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
  rules: Rules,
): Promise<Player> {
  const { isAllowed, isPlaying, createWaiter, onWritten } = rules
  const base = await connectKey(owner, account)
  const lock = createWriteLock(base.chain.id, account.address)

  const wrapWrite: SessionClient['wrapWrite'] = async ({ to, value = 0n, signal }, write) => {
    // After a stop there is no permit, and so no contract would seem to be allowed.
    if (!(await abortable(isAllowed(to), signal)))
      throw (await isPlaying()) ? notAllowed() : new WriteAbortedError()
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
      if (!(error instanceof InsufficientBalanceError) || hash) throw error
      wasTooPoor = true
      throw nameAccount(error, account.address, value)
    } finally {
      const limits = { timeout: maxHoldMs, maxFailures: 5, passive: true }
      const mined = hash && waitForWrite(base, { hash, ...limits })
      void Promise.allSettled([mined]).then(() => {
        release()
        onWritten(wasTooPoor)
      })
    }
  }
  const permitted = withPermit(base.session, rules)
  const call: ShieldedSession['call'] = async (request, options) => {
    // A failure of the app's `contracts` function fails a read too.
    await isAllowed(request.to)
    return base.session.call(request, options)
  }
  const callAsOwner: ShieldedSession['call'] = async (request, options) => {
    // A contract outside the scope would see the key, and answer for the wrong account.
    if (rules.getPermit() && !(await isAllowed(request.to))) throw notAllowed()
    return permitted.call(request, options)
  }
  const toClient = (fields: object) =>
    (base as Client).extend(() => ({
      signal: owner.signal,
      wrapWrite,
      ...fields,
    })) as Client as SessionClient
  return {
    base,
    client: toClient({ session: { ...base.session, call } }),
    asOwner: toClient({
      session: { ...permitted, call: callAsOwner },
      actsFor: owner.account.address,
    }),
    drain: lock.drain,
  }
}

function notAllowed(): InvalidParameterError {
  return new InvalidParameterError(
    "The play account writes only to its `contracts`, and with `signIn` only to those of that scope. Add this one, or use the owner's client.",
  )
}

function nameAccount(
  { details, needed }: InsufficientBalanceError,
  account: Address,
  value: bigint,
) {
  const remedy =
    value > 0n ? 'Give it a `stake` that covers the value, or pay with the wallet' : 'Top it up'
  const next = `The account is the play account, ${account}. ${remedy}.`
  return new InsufficientBalanceError(details, needed, account, next)
}
