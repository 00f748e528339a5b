import {
  type Account,
  type Chain,
  type Client,
  formatTransactionRequest,
  type Hash,
  type TransactionRequest,
  type Transport,
  UserRejectedRequestError,
  zeroHash,
} from 'viem'
import { isUnanswered, toWalletError } from '../endpoint/errors.js'
import { isFailure, readFailure } from '../endpoint/failures.js'
import { toRpc } from '../endpoint/rpc.js'
import { WrongChainError } from '../errors/node.js'
import { mayStillBeSent, WalletOutcomeUnknownError, WriteAbortedError } from '../errors/write.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { abortable, throwIfAborted } from './abort.js'
import type { AccountView } from './accountView.js'
import type { RpcWrite } from './findOutcome.js'
import { findOutcome } from './findOutcome.js'
import type { Signing } from './Sender.js'

type Transaction = TransactionRequest & { nonce: number }
type Options = Pick<Signing, 'after' | 'hasOwnNonce'> & {
  signal: AbortSignal | undefined
  explain(refusal: Error): Promise<Error>
}

/** How often to look for a transaction whose wallet seems to have lost the node's answer. */
const searches = 6

/** The fee cap has random low digits, so no other client's transaction has the same one. */
function isSame(found: RpcWrite, sent: Transaction): boolean {
  const cap = BigInt(found.maxFeePerGas ?? found.gasPrice ?? 0)
  return found.input === (sent.data ?? '0x').toLowerCase() && cap === sent.maxFeePerGas
}

/**
 * Has a wallet sign and send a plain transaction, with one prompt. The page never has the bytes, and
 * a wallet may keep them after it has failed. So unless the user rejected it, the transaction is
 * looked for by its nonce, and the error says that it may still be sent.
 */
export async function sendThroughWallet(
  wallet: Client<Transport, Chain, Account>,
  view: AccountView,
  transaction: Transaction,
  { signal, explain, ...known }: Options,
): Promise<Hash> {
  const { account, chain } = wallet
  const { sender } = view
  const rpc = toRpc(wallet)
  const signing = { ...known, nonce: transaction.nonce }
  function accept(hash: Hash): Hash {
    sender.noteSeen(sender.add({ ...signing, hash }, 'pending'))
    return hash
  }

  async function recover(thrown: unknown): Promise<Hash> {
    const error = toWalletError(thrown, chain.id)
    if (error instanceof UserRejectedRequestError) throw error
    const seemsSent = isUnanswered(error) || isFailure(error, 'alreadyKnown', 'nonceUsed')
    const write = sender.add({ ...signing, hash: zeroHash }, 'unknown')
    for (let round = 0; !signal?.aborted; round++) {
      const outcome = await findOutcome(view, write)
      const by = outcome.status === 'replaced' && outcome.by
      if (by && isSame(by, transaction)) {
        sender.noteMined(write, by.hash)
        return by.hash
      }
      if (outcome.status === 'replaced' || !seemsSent || round + 1 === searches) break
      await sleep(getRetryDelay(view.retryDelay, round))
    }
    if (seemsSent) throw new WalletOutcomeUnknownError(readFailure(error).details)
    throw mayStillBeSent(await explain(error))
  }

  if (Number(await abortable(rpc('eth_chainId'), signal)) !== chain.id)
    throw new WrongChainError('wallet', chain.id)
  throwIfAborted(signal)
  const format = chain.formatters?.transactionRequest?.format ?? formatTransactionRequest
  const request = format({ ...transaction, from: account.address })
  const sending = rpc<Hash>('eth_sendTransaction', [request], true).then(accept, recover)
  return abortable(sending, signal, () => new WriteAbortedError(true))
}
