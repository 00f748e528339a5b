import type { Chain, Client, Hash, Hex, LocalAccount, RpcTransactionRequest, Transport } from 'viem'
import { sendTransaction } from 'viem/actions'

const toBigInt = (value: Hex | undefined) => (value === undefined ? undefined : BigInt(value))

/** Answers `eth_sendTransaction` by signing with the client's local account. */
export function sendRpcTransaction(
  client: Client<Transport, Chain, LocalAccount>,
  request: RpcTransactionRequest,
): Promise<Hash> {
  if (request.authorizationList || request.blobVersionedHashes)
    throw new Error('This wallet signs no blob or EIP-7702 transactions through its provider.')
  const fees = request.gasPrice
    ? { gasPrice: toBigInt(request.gasPrice) }
    : {
        maxFeePerGas: toBigInt(request.maxFeePerGas),
        maxPriorityFeePerGas: toBigInt(request.maxPriorityFeePerGas),
      }
  return sendTransaction(client, {
    ...fees,
    to: request.to,
    data: request.data,
    accessList: request.accessList,
    value: toBigInt(request.value),
    gas: toBigInt(request.gas),
    nonce: request.nonce === undefined ? undefined : Number(request.nonce),
  })
}
