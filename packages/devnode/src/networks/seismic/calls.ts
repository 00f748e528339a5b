import {
  countTokens,
  type Execution,
  type Message,
  min,
  tokensPerByte,
} from '@shieldkit/evm/internal'
import type { GasPayment } from '@shieldkit/viem-shielded/protocol'
import { type Hex, numberToHex, size, zeroAddress } from 'viem'
import type { BlockRef } from '../../chain/chain.js'
import { toAuthorization } from '../../chain/envelope.js'
import { mayShowSecrets } from '../../config.js'
import { codes, RpcError, refuse } from '../../errors.js'
import { call, estimate, throwFailure, toMessage } from '../../rpc/calls.js'
import { hasOverrides, readBlockRef, readRecord } from '../../rpc/params.js'
import { readTransactionRequest } from '../../rpc/transactionRequest.js'
import type { Methods, Node } from '../../rpc/types.js'
import { AnonymousEstimates } from './anonymousEstimates.js'
import { type Enclave, refuseUnreadable } from './enclave.js'
import { chooseGasCurrency, tokenCurrency } from './gasPayment.js'
import { getProfile } from './profiles.js'
import {
  authenticate,
  checkNotExpired,
  getCurrentEpoch,
  isShielded,
  shieldedType,
} from './transaction.js'

/** The fixed gas estimate for an unsigned shielded request, which the node must not decrypt. */
const unsignedEstimate = 10_000_000n

/** A call, and how to put what it returns on the wire. */
type Request = {
  message: Message
  ref: BlockRef
  gasPayment?: GasPayment | undefined
  /** That of a signed read. */
  nonce?: number | undefined
  toResponse(execution: Execution): Hex
}

/** Whether a plain request object is really an unsigned copy of a shielded one. */
export function hasShieldedFields(parameter: unknown): boolean {
  const { type, encryptionPubkey, encryptionNonce } = readRecord(parameter, 'transaction')
  const isType = type === shieldedType || type === numberToHex(shieldedType)
  return isType || encryptionPubkey != null || encryptionNonce != null
}

/**
 * Anyone can claim any `from`, so an unsigned request runs as the zero address. Stock tools try a
 * transaction out before they send it, though: with an estimate or, as Ignition does, with a call on
 * the pending block that has the transaction's nonce. Those run as an account that anyone could send
 * from anyway.
 */
function readUnsigned(node: Node, parameter: unknown, ref: BlockRef, isEstimate: boolean): Request {
  if (hasShieldedFields(parameter))
    refuse('an unsigned request is never decrypted. Send it as a signed read')
  const { from, ...request } = readTransactionRequest(parameter)
  const isDryRun = isEstimate || (ref === 'pending' && request.nonce !== undefined)
  const isTrusted = isDryRun && from && mayShowSecrets(node.config) && node.wallet.canSendAs(from)
  const sender = isTrusted ? { from } : { from: zeroAddress, value: 0n }
  return {
    message: toMessage(node, { ...request, ...sender }),
    ref,
    toResponse: (execution) => (execution.error ? throwFailure(execution) : execution.output),
  }
}

function readSigned(node: Node, enclave: Enclave, parameter: unknown): Omit<Request, 'ref'> {
  const { ledger } = node.chain
  const request = authenticate(node, enclave, parameter)
  if (!request.signedRead) refuse('a transaction cannot be replayed as a read: signedRead is false')
  checkNotExpired(ledger, request, ledger.head.number)
  const epoch = getCurrentEpoch(ledger)
  const message = toMessage(node, {
    ...request,
    from: request.sender,
    data: enclave.open(request, epoch) ?? refuseUnreadable(),
    gas: request.gas || undefined,
    authorizationList: request.authorizationList.map(toAuthorization),
  })
  // Every byte of a ciphertext is priced as non-zero. The write that follows an estimate is
  // encrypted again, and may have fewer zero bytes.
  const calldataTokens =
    getProfile(node.config).estimatePrices === 'plaintext'
      ? countTokens(message.data)
      : size(request.input) * tokensPerByte
  return {
    message: { ...message, calldataTokens, type: shieldedType, isSignedRead: true },
    gasPayment: request.gasPayment,
    nonce: request.nonce,
    toResponse(execution) {
      const { error, output } = execution
      if (error && error !== 'revert') throwFailure(execution)
      const sealed = enclave.sealResponse(request, epoch, output)
      if (error) throw new RpcError(codes.reverted, 'execution reverted', sealed)
      return sealed
    },
  }
}

/** sanvil runs a signed read as it would a transaction, so it checks the nonce. */
async function checkNonce(node: Node, { message, ref, nonce }: Request): Promise<void> {
  if (nonce === undefined || !getProfile(node.config).checksReadNonce) return
  const wanted = Number((await node.chain.stateAt(ref)).state.getAccount(message.from).nonce)
  if (nonce !== wanted)
    refuse(`nonce too ${nonce < wanted ? 'low' : 'high'}`, { reason: 'read-nonce' })
}

/**
 * Refuses a signed read with a gas price that could not pay for `gas`, where the profile says so.
 * Otherwise returns what would pay, and the state that it would be paid from.
 */
async function checkFunds(node: Node, { message, ref, gasPayment }: Request, gas: bigint) {
  const { from, gasPrice, value = 0n, isSignedRead } = message
  if (!isSignedRead || !gasPrice || !getProfile(node.config).pricedReadsNeedFunds) return undefined
  const target = await node.chain.stateAt(ref)
  const costs = { from, gas, maxFeePerGas: gasPrice, value }
  return {
    target,
    fee: gas * gasPrice,
    currency: chooseGasCurrency(target.state, costs, gasPayment),
  }
}

/**
 * Runs an estimated write once more, with its fee taken first as in a block. A write that spends
 * the gas token may then have too little.
 */
async function runAfterFee(node: Node, request: Request, gas: bigint) {
  const payment = await checkFunds(node, request, gas)
  if (payment?.currency !== tokenCurrency) return undefined
  tokenCurrency.debit(payment.target.state, request.message.from, payment.fee)
  return node.chain.simulate(payment.target, { ...request.message, gas })
}

/** `eth_call` and `eth_estimateGas`, signed and unsigned. */
export function callMethods(node: Node, enclave: Enclave): Methods {
  const anonymousEstimates = new AnonymousEstimates(node)

  function read([parameter, block, ...overrides]: unknown[], isEstimate: boolean): Request {
    const defaultBlock = isEstimate ? 'pending' : 'latest'
    if (hasOverrides(overrides))
      refuse('state and block overrides are not supported: they could expose private storage')
    const ref = block == null ? defaultBlock : readBlockRef(node, block)
    if (isShielded(parameter)) return { ...readSigned(node, enclave, parameter), ref }
    return readUnsigned(node, parameter, ref, isEstimate)
  }

  return {
    async eth_call(params) {
      const request = read(params, false)
      const { message, ref, toResponse } = request
      if (!message.to && isShielded(params[0])) refuse('a signed read needs a contract to call')
      await checkNonce(node, request)
      await checkFunds(node, request, message.gas)
      return toResponse(await call(node, message, ref))
    },
    async eth_estimateGas(params) {
      if (!isShielded(params[0]) && hasShieldedFields(params[0]))
        return numberToHex(min(node.chain.nextBlock.gasLimit, unsignedEstimate))
      const request = read(params, true)
      const { message, ref, toResponse } = request
      await checkNonce(node, request)
      await checkFunds(node, request, message.gas)
      const { execution, gas } = await estimate(node, message, ref)
      if (execution.error) return toResponse(execution)
      if (message.from === zeroAddress) anonymousEstimates.add(message.to, message.data)
      const afterFee = await runAfterFee(node, request, gas)
      return afterFee?.error ? toResponse(afterFee) : numberToHex(gas)
    },
  }
}
