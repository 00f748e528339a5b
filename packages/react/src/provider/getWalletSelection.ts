import { type Address, type Chain, getAddress } from 'viem'
import type { Config, Connector } from 'wagmi'

/** The chain, account and connector that wagmi has right now, for which clients are made. */
export type WalletSelection =
  { kind: 'disconnected' | 'connecting'; chain: Chain; address: null } | AccountSelection

export type AccountSelection = {
  kind: 'connected' | 'wrong-chain'
  chain: Chain
  address: Address
  connector: Connector
}

export function getWalletSelection(
  config: Config,
  publicChain: Chain | undefined,
): WalletSelection {
  const { connections, current, status } = config.state
  const chain = publicChain ?? getShieldedChain(config)
  if (status === 'disconnected') return { kind: 'disconnected', chain, address: null }

  const connection = current ? connections.get(current) : undefined
  const account = connection?.accounts[0]
  // Until wagmi has reconnected, a connection restored from storage has a connector with no methods.
  // It does not count as connected, because the wallet may be locked.
  if (!account || typeof connection.connector.getProvider !== 'function')
    return { kind: status === 'connected' ? 'disconnected' : 'connecting', chain, address: null }

  const address = getAddress(account)
  const kind = connection.chainId === chain.id ? 'connected' : 'wrong-chain'
  return { kind, chain, address, connector: connection.connector }
}

export function isSameWallet(a: AccountSelection, b: WalletSelection): boolean {
  return (
    b.kind === a.kind &&
    a.address === b.address &&
    a.chain.id === b.chain.id &&
    a.connector.uid === b.connector.uid
  )
}

/** wagmi's current chain, unless that is an ordinary chain listed beside confidential ones. */
function getShieldedChain({ chains, state }: Config): Chain {
  const shielded = chains.filter((chain) => 'shieldedNetwork' in chain)
  const candidates = shielded.length > 0 ? shielded : chains
  return candidates.find(({ id }) => id === state.chainId) ?? shielded[0] ?? chains[0]
}
