import type { Chain, Client, EIP1193RequestFn } from 'viem'
import type { ShieldedChain } from '../networks/types.js'

/** A wallet's `request`, as the chain's network wraps it. A shielded client's is wrapped already. */
export function getWalletRequest(wallet: Client, chain: Chain | undefined): EIP1193RequestFn {
  const request = wallet.request as EIP1193RequestFn
  const network = (chain as Partial<ShieldedChain> | undefined)?.shieldedNetwork
  if (!wallet.account || 'session' in wallet) return request
  return network?.wrapWallet?.(request, wallet.account.address) ?? request
}
