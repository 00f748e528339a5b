import type { Address, EIP1193RequestFn, Hex } from 'viem'
import { isFailure, readFailure } from '../endpoint/failures.js'
import { WalletRpcUrlError } from './errors.js'
import { createGatewayClient } from './gateway/createGatewayClient.js'
import { splitUrl } from './gateway/url.js'
import type { RpcRequest } from './types.js'

type Request = (request: RpcRequest, options?: { retryCount: number }) => Promise<unknown>

/** Whether a wallet that said it added this chain still uses another token. */
async function keptOldUrl(request: Request, account: Address, added: unknown): Promise<boolean> {
  const [{ chainId, rpcUrls }] = added as [{ chainId: Hex; rpcUrls: string[] }]
  const once = { retryCount: 0 }
  if (Number(await request({ method: 'eth_chainId' }, once)) !== Number(chainId)) return false
  const probe = { method: 'eth_getTransactionCount', params: [account, 'latest'] }
  const refusal = await request(probe, once).then(() => undefined, readFailure)
  if (refusal?.kind === 'unknownToken') return true
  // The new token is refused in the same words until the account has signed for it.
  const { base, token } = splitUrl(rpcUrls[0])
  if (!token || refusal?.kind !== 'otherAccount') return false
  return createGatewayClient(base).query({ token, address: account })
}

/**
 * A browser wallet reaches TEN through an RPC URL of its own, which holds a token. This names the
 * fault when that token is out of date: after a refused send, and after adding the chain, which
 * some wallets report as done while they keep their old URL.
 */
export function wrapWallet(wallet: EIP1193RequestFn, account: Address): EIP1193RequestFn {
  const request = wallet as Request
  const wrapped: Request = async (args, options) => {
    const result = await request(args, options).catch((error) => {
      const isSend = args.method.endsWith('_sendTransaction')
      throw isSend && isFailure(error, 'unknownToken', 'otherAccount')
        ? new WalletRpcUrlError()
        : error
    })
    if (args.method !== 'wallet_addEthereumChain') return result
    if (await keptOldUrl(request, account, args.params).catch(() => false))
      throw new WalletRpcUrlError()
    return result
  }
  return wrapped as EIP1193RequestFn
}
