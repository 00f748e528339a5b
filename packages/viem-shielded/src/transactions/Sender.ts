import type { Hash, Hex } from 'viem'
import type { BlockId } from '../endpoint/rewinds.js'
import type { SealedRequest } from '../networks/types.js'
import { type Queue, runInQueue } from './runInQueue.js'

/** `docs/architecture.md` draws how a write moves between these. */
export type WriteStatus =
  /** Its caller is waiting for a node to take it. */
  | 'sending'
  /** Its caller has the hash. It is sent again if nodes drop it. */
  | 'pending'
  /** Its caller has an error with the hash. It is sent again only while someone waits on that. */
  | 'unknown'
  /** Nodes refused it. It is never sent again, though a node that was not asked may have it. */
  | 'refused'
  | 'mined'
  /** Another transaction used its nonce. */
  | 'replaced'
  /** It has expired, or its chain was rewound. Its nonce is free. */
  | 'dropped'

/** One signing of a write. */
export type Signing = {
  hash: Hash
  nonce: number
  /** A block that was on the chain before it was signed. */
  after: BlockId
  /** The last block that can include it, if it expires. */
  lastBlock?: bigint | undefined
  /** Sends its bytes. A write that a wallet sent by itself has none. */
  send?: (() => Promise<Hash>) | undefined
  /** Its signature's `r`. A node may hash typed data in its own way, but can't change this. */
  r?: Hex | undefined
  sealed?: SealedRequest | undefined
  /** Whether the app chose the nonce. */
  hasOwnNonce?: boolean | undefined
  /** Earlier signings of the write with this nonce, oldest first. One may be mined in its place. */
  earlier?: readonly SentWrite[] | undefined
}

type Write = Signing & {
  status: WriteStatus
  /** How many callers are waiting for its receipt. */
  waiters: number
  /** When a node last took it or showed it. */
  seenAt?: number | undefined
  /** The block of its receipt, once the client has seen that. */
  minedIn?: BlockId | undefined
  /** A block by which the nonce was used, by this write or another, and the account's nonce there. */
  usedBy?: (BlockId & { nonce: number }) | undefined
}

/** A signing that has left the client, or is about to. Only its `Sender` changes it. */
export type SentWrite = Readonly<Write>

/** Far more than a pool holds for one account. Older writes have been mined or dropped. */
const keptWrites = 1000
/** The same call, this long after it was refused, is taken for a new one and not for a retry. */
const retryWithinMs = 300_000

/** The only owner of one account's queue and sent writes, on one node. */
export class Sender {
  readonly #queue: Queue = {}
  #writes: Write[] = []
  /** The last signing of each call whose caller was given an error with no hash. */
  readonly #refusals = new Map<string, { write: Write; until: number }>()

  /** The latest writes, oldest first. */
  get writes(): readonly SentWrite[] {
    return this.#writes
  }

  /** Runs writes one at a time, so that each takes the next nonce and a failed one leaves no gap. */
  enqueue<result>(signal: AbortSignal | undefined, write: () => Promise<result>): Promise<result> {
    return runInQueue(this.#queue, signal, write)
  }

  find(hash: Hash): SentWrite | undefined {
    return this.#writes.findLast((write) => write.hash === hash)
  }

  add(signing: Signing, status: WriteStatus): SentWrite {
    const write = { ...signing, status, waiters: 0 }
    this.#writes = [...this.#writes.slice(1 - keptWrites), write]
    return write
  }

  /** The newest write that has a claim on a nonce. */
  getHolder(nonce: number): SentWrite | undefined {
    const claims = ({ status, waiters }: Write) =>
      status === 'unknown' ? waiters > 0 : ['sending', 'pending', 'mined'].includes(status)
    return this.#writes.findLast((write) => write.nonce === nonce && claims(write))
  }

  /** Whether a write's bytes may go out. After its caller was given an error, they must not. */
  maySend(write: SentWrite): boolean {
    return Boolean(write.send && !write.usedBy && this.getHolder(write.nonce) === write)
  }

  /** Sends a write's bytes, if they may go out, and gives whether they did. Nothing else sends them. */
  async send(write: Write): Promise<boolean> {
    if (!write.send || !this.maySend(write)) return false
    const hash = await write.send()
    // Once a caller has the hash, it must go on naming this write.
    if (write.status === 'sending') write.hash = hash
    this.noteSeen(write)
    return true
  }

  /** A node has the write. A wallet may have sent it with another `nonce` than it was given. */
  noteSeen(write: Write, nonce: number = write.nonce): void {
    write.seenAt = Date.now()
    write.nonce = nonce
  }

  noteNonceUsed(write: Write, usedBy: Write['usedBy']): void {
    write.usedBy = usedBy
  }

  noteMined(write: Write, hash: Hash, block: BlockId | undefined = write.minedIn): void {
    Object.assign(write, { status: 'mined', hash, minedIn: block, seenAt: Date.now() })
  }

  /** Moves a write on. What the chain has proved of it is not undone by what a caller is told. */
  setStatus(write: Write, status: Exclude<WriteStatus, 'sending' | 'mined'>): void {
    const isProof = status === 'replaced' || status === 'dropped'
    if (!isProof && ['mined', 'replaced', 'dropped'].includes(write.status)) return
    write.status = status
    if (status === 'unknown' || status === 'refused') write.seenAt = undefined
  }

  /** Counts a caller as waiting for a write, until it calls the result with whether it got an error. */
  addWaiter(write: Write): (hasFailed: boolean) => void {
    write.waiters++
    return (hasFailed) => {
      const isGivenUp = write.status === 'unknown' || (write.status === 'pending' && hasFailed)
      if (--write.waiters === 0 && isGivenUp) this.setStatus(write, 'unknown')
    }
  }

  /** Notes that the caller of `call` was told that `write` did not run, and so may try again. */
  keepRefusal(call: string, write: Write): void {
    for (const [other, { until }] of this.#refusals)
      if (until < Date.now()) this.#refusals.delete(other)
    this.#refusals.set(call, { write, until: Date.now() + retryWithinMs })
  }

  /** The refused write that `call` is a retry of, if there is one. */
  takeRefusal(call: string): SentWrite | undefined {
    const refusal = this.#refusals.get(call)
    this.#refusals.delete(call)
    return refusal && refusal.until >= Date.now() ? refusal.write : undefined
  }
}
