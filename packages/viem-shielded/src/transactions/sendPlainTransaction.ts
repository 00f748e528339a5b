import {
  type Account,
  assertRequest,
  type Chain,
  type Client,
  concatHex,
  formatTransactionRequest,
  type Hash,
  type Hex,
  keccak256,
  stringify,
  type TransactionRequest,
  type TransactionSerializable,
  type Transport,
} from 'viem'
import { recoverAuthorizationAddress } from 'viem/utils'
import { toWalletError } from '../endpoint/errors.js'
import { type BlockId, getHead } from '../endpoint/rewinds.js'
import { InsufficientBalanceError } from '../errors/node.js'
import { SmartAccountError } from '../errors/usage.js'
import type { FillOptions, GasToken, WriteOptions } from '../networks/types.js'
import { notify } from '../utils/notify.js'
import type { Overrides } from '../wallet/checkOptions.js'
import { abortable, throwIfAborted } from './abort.js'
import type { AccountView } from './accountView.js'
import { chooseNonce } from './chooseNonce.js'
import { explainCost } from './cost.js'
import { makeUnique } from './gas.js'
import { sendThroughWallet } from './sendThroughWallet.js'
import type { FundsWaiter } from './submitWrite.js'
import { type GetNonce, submitWrite } from './submitWrite.js'

export type PlainWrite = TransactionRequest &
  WriteOptions &
  FundsWaiter &
  Overrides & { dataSuffix?: Hex | undefined }

type Context = {
  wallet: Client<Transport, Chain, Account>
  view: AccountView
  prompts: boolean
  getGasToken?: (() => Promise<GasToken | undefined>) | undefined
  fill(request: PlainWrite, options: FillOptions): Promise<Partial<TransactionRequest>>
}

/** Asks the node for whatever a network's `fill` left out. */
async function complete({ rpc, address }: AccountView, request: TransactionRequest) {
  const call = formatTransactionRequest({ ...request, from: address })
  const hasFees = (request.gasPrice ?? request.maxFeePerGas) !== undefined
  const [nonce, gas, gasPrice] = await Promise.all([
    request.nonce ?? rpc('eth_getTransactionCount', [address, 'pending']).then(Number),
    request.gas ?? rpc<Hex>('eth_estimateGas', [call]).then(BigInt),
    hasFees ? undefined : rpc<Hex>('eth_gasPrice').then(BigInt),
  ])
  const fees = gasPrice !== undefined && {
    maxFeePerGas: makeUnique(gasPrice * 2n),
    maxPriorityFeePerGas: request.maxPriorityFeePerGas ?? gasPrice / 2n,
  }
  return { ...request, ...fees, nonce, gas }
}

/** Signs and sends one of Ethereum's own transactions, so that it runs at most once. */
export async function sendPlainTransaction(
  { wallet, view, prompts, getGasToken, fill }: Context,
  write: PlainWrite,
): Promise<Hash> {
  const { account, chain } = wallet
  const {
    onPhase,
    signal,
    waitForFunds,
    dataSuffix,
    estimate: _,
    account: __,
    chain: ___,
    ...request
  } = write
  if (dataSuffix) request.data = concatHex([request.data ?? '0x', dataSuffix])

  async function prepare(getNonce: GetNonce) {
    onPhase?.('signing')
    // As in viem, a delegation with no recipient goes to the account that delegates.
    const authorization = request.to === undefined && request.authorizationList?.[0]
    if (authorization) request.to = await recoverAuthorizationAddress({ authorization } as never)
    let head: BlockId | undefined
    const filled = await fill({ ...write, ...request } as PlainWrite, {
      onBlock(block) {
        head = block
      },
    })
    const after = head ?? (await getHead(view.rpc))
    const whole = await complete(view, { ...request, ...filled } as TransactionRequest)
    throwIfAborted(signal)
    const nonce = await getNonce(whole.nonce, after)
    const transaction = { ...whole, nonce } as TransactionRequest & { nonce: number }
    assertRequest(transaction)
    throwIfAborted(signal)
    return { transaction, nonce, after }
  }

  async function explain(refusal: Error, transaction: TransactionRequest): Promise<Error> {
    if (!(refusal instanceof InsufficientBalanceError)) return refusal
    const gasToken = await getGasToken?.().catch(() => undefined)
    return explainCost(
      refusal,
      view.address,
      { ...chain, ...(gasToken && { gasToken }) },
      transaction,
    )
  }

  try {
    if (account.type === 'smart') throw new SmartAccountError()
    if (account.type === 'json-rpc') {
      const preparing = prepare(async (...state) => write.nonce ?? chooseNonce(view, ...state))
      const { transaction, after } = await abortable(preparing, signal)
      const hash = await sendThroughWallet(wallet, view, transaction, {
        after,
        hasOwnNonce: write.nonce !== undefined,
        signal,
        explain: (refusal) => explain(refusal, transaction),
      })
      // A wallet signs and sends in one step, so only now is it known that the user agreed.
      notify(() => onPhase?.('sending'))
      return hash
    }
    return await submitWrite(view, {
      call: stringify([
        'plain',
        request.to,
        request.value,
        request.data,
        request.authorizationList,
      ]),
      nonce: write.nonce,
      signal,
      mayResign: !prompts,
      waitForFunds,
      async sign(getNonce) {
        const { transaction, nonce, after } = await prepare(getNonce)
        const unsigned = { ...transaction, chainId: chain.id } as TransactionSerializable
        const serializer = chain.serializers?.transaction
        const bytes = await account.signTransaction(unsigned, { serializer })
        throwIfAborted(signal)
        onPhase?.('sending')
        const send = () => view.rpc<Hash>('eth_sendRawTransaction', [bytes], true)
        const hash = keccak256(bytes)
        return { hash, nonce, after, send, explain: (refusal) => explain(refusal, transaction) }
      },
    })
  } catch (error) {
    throw toWalletError(error, chain.id)
  }
}
