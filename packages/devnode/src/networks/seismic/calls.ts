import { type Hex, numberToHex, size, zeroAddress } from 'viem'
import { least } from '../../bigint.js'
import type { BlockRef } from '../../chain/chain.js'
import { toAuthorization } from '../../chain/envelope.js'
import { codes, RpcError, refuse } from '../../errors.js'
import type { Execution } from '../../evm/execute.js'
import { tokensPerByte } from '../../evm/intrinsicGas.js'
import type { Message } from '../../evm/types.js'
import { call, estimate, throwFailure, toMessage } from '../../rpc/calls.js'
import { readBlockRef, readRecord } from '../../rpc/params.js'
import { readTransactionRequest } from '../../rpc/transactionRequest.js'
import type { Methods, Node } from '../../rpc/types.js'
import type { Enclave } from './enclave.js'
import { authenticate, checkFresh, isShielded, shieldedType } from './transaction.js'

/** The estimate for a ciphertext that nobody signed, which the node must not open. */
const blindEstimate = 10_000_000n

/** A call, and how to put what it returns on the wire. */
type Request = { message: Message; ref: BlockRef; answer(execution: Execution): Hex }

/** Whether a plain request object is really an unsigned copy of a shielded one. */
export function hasShieldedFields(parameter: unknown): boolean {
  const { type, encryptionPubkey, encryptionNonce } = readRecord(parameter, 'transaction')
  const isType = type === shieldedType || type === numberToHex(shieldedType)
  return isType || encryptionPubkey != null || encryptionNonce != null
}

/** Anyone can claim any `from`, so an unsigned call runs as nobody. */
function readUnsigned(node: Node, parameter: unknown): Omit<Request, 'ref'> {
  if (hasShieldedFields(parameter))
    refuse('an unsigned request is never decrypted. Send it as a signed read')
  const request = { ...readTransactionRequest(parameter), from: zeroAddress, value: 0n }
  return {
    message: toMessage(node, request),
    answer: (execution) => (execution.error ? throwFailure(execution) : execution.output),
  }
}

function readSigned(node: Node, enclave: Enclave, parameter: unknown): Omit<Request, 'ref'> {
  const { ledger } = node.chain
  const request = authenticate(node, parameter)
  if (!request.signedRead) refuse('a transaction cannot be replayed as a read: signedRead is false')
  checkFresh(ledger, request, ledger.head.number)
  const message = toMessage(node, {
    ...request,
    from: request.sender,
    data: enclave.open(request),
    gas: request.gas || undefined,
    authorizationList: request.authorizationList.map(toAuthorization),
  })
  return {
    // The write that follows an estimate has another ciphertext, perhaps with no zero byte.
    message: { ...message, calldataTokens: size(request.input) * tokensPerByte },
    answer(execution) {
      const { error, output } = execution
      if (error && error !== 'revert') throwFailure(execution)
      const sealed = enclave.sealAnswer(request, output)
      if (error) throw new RpcError(codes.reverted, 'execution reverted', sealed)
      return sealed
    },
  }
}

/** `eth_call` and `eth_estimateGas`, signed and unsigned. */
export function callMethods(node: Node, enclave: Enclave): Methods {
  function read([parameter, block, ...overrides]: unknown[], usualBlock: BlockRef): Request {
    if (overrides.some((override) => override != null && Object.keys(override).length > 0))
      refuse('state and block overrides are not supported: they could expose private storage')
    const ref = block == null ? usualBlock : readBlockRef(node, block)
    if (isShielded(parameter)) return { ...readSigned(node, enclave, parameter), ref }
    return { ...readUnsigned(node, parameter), ref }
  }

  return {
    async eth_call(params) {
      const { message, ref, answer } = read(params, 'latest')
      if (!message.to && isShielded(params[0])) refuse('a signed read needs a contract to call')
      return answer(await call(node, message, ref))
    },
    async eth_estimateGas(params) {
      if (!isShielded(params[0]) && hasShieldedFields(params[0]))
        return numberToHex(least(node.chain.upcoming.gasLimit, blindEstimate))
      const { message, ref, answer } = read(params, 'pending')
      const { execution, gas } = await estimate(node, message, ref)
      return execution.error ? answer(execution) : numberToHex(gas)
    },
  }
}
