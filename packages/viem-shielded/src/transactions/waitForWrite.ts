import {
  formatTransactionReceipt,
  type Hash,
  isAddressEqual,
  type RpcTransactionReceipt,
  type TransactionReceipt,
  WaitForTransactionReceiptTimeoutError,
} from 'viem'
import { withUnknownOutcome } from '../endpoint/errors.js'
import { getHead } from '../endpoint/rewinds.js'
import {
  NodeUnreachableError,
  RateLimitError,
  RequestExpiredError,
  RequestFailedError,
} from '../errors/node.js'
import { TransactionReplacedError } from '../errors/write.js'
import type { SessionClient } from '../networks/types.js'
import { sleep } from '../utils/sleep.js'
import { abortable } from './abort.js'
import type { AccountView } from './accountView.js'
import { getAccountView } from './accountView.js'
import type { RpcWrite } from './findOutcome.js'
import { findOutcome, getNonce, lookUp } from './findOutcome.js'
import type { SentWrite } from './Sender.js'

export type WaitForWriteParameters = {
  hash: Hash
  /** In milliseconds. The default is viem's three minutes, and 0 is no limit. */
  timeout?: number | undefined
  pollingInterval?: number | undefined
  /** How many polls in a row may fail. By default it keeps trying until the time is up. */
  maxFailures?: number | undefined
  /**
   * Only looks. By default, waiting sends a write again even if its caller was given an error, and a
   * wait that fails stops the write from being sent again.
   */
  passive?: boolean | undefined
  signal?: AbortSignal | undefined
}

/** Proving a write's fate takes several requests, so it is tried on one poll in this many. */
const pollsPerCheck = 3

/**
 * The same call with its fee cap and its tip both a tenth higher, as pools demand. Another tab's may
 * have a higher cap, if it saw a higher base fee, but it has much the same tip.
 */
function isSpeedUp(by: RpcWrite, sent: RpcWrite): boolean {
  const isSameCall = by.to === sent.to && by.value === sent.value && by.input === sent.input
  const isRaised = (fee: 'maxFeePerGas' | 'maxPriorityFeePerGas') =>
    Number(by[fee] ?? by.gasPrice) > Number(sent[fee] ?? sent.gasPrice) * 1.09
  return isSameCall && isRaised('maxFeePerGas') && isRaised('maxPriorityFeePerGas')
}

/** Sends a write again if no node shows it, after the earlier ones that it may be waiting for. */
async function resend(view: AccountView, write: SentWrite): Promise<void> {
  const { sender } = view
  const open = sender.writes.filter((other) => other.nonce <= write.nonce && !other.usedBy)
  if (sender.getHolder(write.nonce) !== write) return
  const mined = await getNonce(view, 'latest')
  for (const other of open.filter((other) => other.nonce >= mined && sender.maySend(other)))
    if ((await lookUp(view, other.hash)) === null) await sender.send(other).catch(() => {})
}

/**
 * Waits for one of the account's writes to be mined. It outlasts failed requests, since a user who
 * sees a write as failed sends it again. It throws early only if the write can never run.
 *
 * @example
 * const receipt = await waitForWrite(client, { hash })
 */
export function waitForWrite(
  client: SessionClient,
  parameters: WaitForWriteParameters,
): Promise<TransactionReceipt> {
  const { timeout = 180_000, maxFailures, pollingInterval = client.pollingInterval } = parameters
  const view = getAccountView(client)
  const { sender, rpc } = view
  const format = client.chain.formatters?.transactionReceipt?.format ?? formatTransactionReceipt
  const { signal, passive } = parameters
  let { hash } = parameters
  let write = sender.find(hash)
  const stopWaiting = write && !passive ? sender.addWaiter(write) : undefined
  /** What a wallet really sent. It may have chosen another nonce than it was given. */
  let sent: RpcWrite | null = null

  async function check(): Promise<void> {
    if (!write?.send && !sent) {
      const after = write?.after ?? (await getHead(rpc))
      sent = await rpc<RpcWrite | null>('eth_getTransactionByHash', [hash])
      if (sent && (write || !sent.blockHash) && isAddressEqual(sent.from, view.address)) {
        const nonce = Number(sent.nonce)
        write ??= sender.add({ hash, after, nonce }, 'pending')
        sender.noteSeen(write, nonce)
      }
    }
    if (!write || !(write.send || sent)) return
    const outcome = await findOutcome(view, write)
    if (outcome.status === 'mined') hash = outcome.hash
    if (outcome.status === 'pending' && !isOver) await resend(view, write)
    if (outcome.status === 'replaced') {
      const { by } = outcome
      if (!by || !sent || !isSpeedUp(by, sent)) throw new TransactionReplacedError(by?.hash)
      hash = by.hash
    }
    const isDropped = outcome.status === 'expired' || outcome.status === 'rewound'
    if (isDropped && write.lastBlock !== undefined)
      throw new RequestExpiredError(`Transaction ${hash}`)
  }

  let isOver = false
  async function poll(): Promise<TransactionReceipt> {
    for (let polls = 0, failures = 0; !isOver; polls++) {
      try {
        const receipt = await rpc<RpcTransactionReceipt | null>('eth_getTransactionReceipt', [hash])
        const mined = receipt && sender.find(hash)
        if (receipt && mined)
          sender.noteMined(mined, hash, {
            number: BigInt(receipt.blockNumber),
            hash: receipt.blockHash,
          })
        if (receipt) return format(receipt)
        // A wallet's transaction is looked up at once, while a replacement has not yet hidden it.
        if (polls % pollsPerCheck === (write?.send ? 1 : 0)) await check()
        failures = 0
      } catch (error) {
        const kinds = [NodeUnreachableError, RateLimitError, RequestFailedError]
        if (!kinds.some((kind) => error instanceof kind)) throw error
        if (++failures === maxFailures) throw withUnknownOutcome(error, hash)
      }
      await sleep(pollingInterval)
    }
    throw new WaitForTransactionReceiptTimeoutError({ hash })
  }

  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise<never>((_, reject) => {
    const error = () => Object.assign(new WaitForTransactionReceiptTimeoutError({ hash }), { hash })
    if (timeout > 0) timer = setTimeout(() => reject(error()), timeout)
  })
  return abortable(Promise.race([poll(), late]), signal, () => signal?.reason).finally(() => {
    isOver = true
    clearTimeout(timer)
    // A write that was mined, replaced or dropped keeps that status.
    stopWaiting?.(!signal?.aborted)
  })
}
