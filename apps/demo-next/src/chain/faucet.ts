import { type Address, type Client, type Hex, InvalidParamsRpcError, parseEther } from 'viem'
import { getBalance } from 'viem/actions'

type RequestFunds = { Method: 'shieldkit_requestFunds'; Parameters: Address[]; ReturnType: Hex }

/** Asks a dev node's faucet for gas money, unless the account has enough. */
export async function topUp(client: Client, address: Address): Promise<void> {
  if ((await getBalance(client, { address })) >= parseEther('0.5')) return
  await client.request<RequestFunds>(
    { method: 'shieldkit_requestFunds', params: [address] },
    { retryCount: 0 },
  )
}

/**
 * Calls the faucet with no address. A node with a faucet answers "invalid parameters", and any
 * other "unknown method".
 */
export function hasFaucet(client: Client): Promise<boolean> {
  return client
    .request<RequestFunds>({ method: 'shieldkit_requestFunds', params: [] }, { retryCount: 0 })
    .then(
      () => false,
      (error) => error instanceof InvalidParamsRpcError,
    )
}
