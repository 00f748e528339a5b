import {
  type Account,
  type Chain,
  type Client,
  formatTransactionRequest,
  type Hash,
  type TransactionRequest,
  type Transport,
} from 'viem'
import { toWalletError } from '../endpoint/errors.js'
import { readFailure } from '../endpoint/failures.js'
import { toRpc } from '../endpoint/rpc.js'
import { RequestExpiredError, WrongChainError } from '../errors/node.js'
import { WalletOutcomeUnknownError, WriteAbortedError } from '../errors/write.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { abortable, throwIfAborted } from './abort.js'
import { findOutcome } from './findOutcome.js'
import { remember } from './getSender.js'
import { classifySendFailure } from './refusals.js'
import type { RpcWrite, Sender, SentWrite } from './types.js'

type Transaction = TransactionRequest & { nonce: number }
type Options = Pick<SentWrite, 'after' | 'isPinned'> & { signal: AbortSignal | undefined }

const rounds = 6

/** The fee cap has random low digits, so no other client's transaction has the same one. */
function isSame(found: RpcWrite, sent: Transaction): boolean {
  const cap = BigInt(found.maxFeePerGas ?? found.gasPrice ?? 0)
  return found.input === (sent.data ?? '0x').toLowerCase() && cap === sent.maxFeePerGas
}

/**
 * Has a wallet sign and send a plain transaction, with one prompt. If the wallet fails with no hash
 * after it may have sent it, the transaction is looked for by its nonce.
 */
export async function sendThroughWallet(
  wallet: Client<Transport, Chain, Account>,
  sender: Sender,
  transaction: Transaction,
  { signal, ...known }: Options,
): Promise<Hash> {
  const { account, chain } = wallet
  const rpc = toRpc(wallet)
  const write: SentWrite = { ...known, hash: known.after.hash, nonce: transaction.nonce }
  const accept = (hash: Hash) => {
    remember(sender, { ...write, hash, acceptedAt: Date.now() })
    return hash
  }

  async function recover(thrown: unknown): Promise<Hash> {
    const error = toWalletError(thrown, chain.id)
    const failure = classifySendFailure(error)
    const mayBeSent = ['known', 'nonce-used', 'unanswered'].includes(failure)
    if (!mayBeSent || error.name === 'UserRejectedRequestError' || error instanceof WrongChainError)
      throw error
    const { details } = readFailure(error)
    for (let round = 0; round < rounds && !signal?.aborted; round++) {
      const outcome = await findOutcome(sender, write)
      if (outcome.status === 'replaced') {
        const { by } = outcome
        if (by && isSame(by, transaction)) return accept(by.hash)
        remember(sender, write)
        // After any other failure, the wallet may have sent it with a nonce of its own choice.
        if (failure === 'nonce-used' && by?.input !== (transaction.data ?? '0x').toLowerCase())
          throw new RequestExpiredError(details)
        break
      }
      await sleep(getRetryDelay(sender.retryDelay, round))
    }
    throw new WalletOutcomeUnknownError(details)
  }

  if (Number(await abortable(rpc('eth_chainId'), signal)) !== chain.id)
    throw new WrongChainError('wallet', chain.id)
  throwIfAborted(signal)
  const format = chain.formatters?.transactionRequest?.format ?? formatTransactionRequest
  const request = format({ ...transaction, from: account.address })
  const sending = rpc<Hash>('eth_sendTransaction', [request], true).then(accept, recover)
  return abortable(sending, signal, () => new WriteAbortedError(true))
}
