import {
  type Client,
  type Hash,
  type Hex,
  keccak256,
  type SendTransactionParameters,
  type TransactionRequest,
} from 'viem'
import { sendTransaction as sendPlainTransaction } from 'viem/actions'
import { toNodeError } from '../errors/toSafeError.js'
import { findSent } from './findSent.js'
import { toRpc } from './rpc.js'

/** Signs and sends a filled transaction, with one prompt at most. */
export async function sendOnce(client: Client, transaction: TransactionRequest): Promise<Hash> {
  const { account, chain, uid } = client
  const rpc = toRpc(client)
  let sending: Promise<Hash> | undefined

  async function send(method: string, params: [Hex]): Promise<Hash> {
    try {
      return await rpc(method, params, true)
    } catch (error) {
      if (method !== 'eth_sendRawTransaction') throw error
      const refusal = toNodeError(error)
      return (await findSent(rpc, keccak256(params[0]), refusal)) ?? Promise.reject(refusal)
    }
  }

  // After some refusals viem would ask the wallet again, by another method.
  function request({ method, params }: { method: string; params: [Hex] }): Promise<unknown> {
    if (!method.includes('_send')) return rpc(method, params)
    sending ??= send(method, params)
    return sending
  }
  const once = { account, chain, uid, request } as Client
  return sendPlainTransaction(once, transaction as SendTransactionParameters)
}
