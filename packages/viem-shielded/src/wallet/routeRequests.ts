import type { Client, EIP1193RequestFn, Transport } from 'viem'
import { getWalletRequest } from './getWalletRequest.js'

const walletMethod = /^(wallet_|personal_|eth_(sign|sendTransaction|accounts|requestAccounts))/

/**
 * A transport on which the wallet only signs, and sends its transparent transactions. The rest goes
 * to the node, since wallets don't know type 0x4a and keep nonces across node restarts.
 */
export function routeRequests(wallet: Client, node: Transport): Transport {
  // viem asks a wallet for its chain before it lets it send.
  const isForWallet = (method: string) =>
    walletMethod.test(method) || (method === 'eth_chainId' && wallet.account?.type === 'json-rpc')
  return (parameters) => {
    const transport = node(parameters)
    const toWallet = getWalletRequest(wallet, wallet.chain)
    const request: EIP1193RequestFn = (args, options) =>
      (isForWallet(args.method) ? toWallet : transport.request)(args, options)
    return { ...transport, request }
  }
}
