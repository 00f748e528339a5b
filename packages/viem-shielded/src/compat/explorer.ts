import type { Address, Chain, Hash } from 'viem'

type Tab = { tab?: string | undefined }
type OnChain = { chain?: Chain | undefined }

export type GetExplorerUrlOptions = { item: 'tx' | 'address' | 'block' | 'token'; id: string } & Tab
export type GetTxExplorerOptions = { txHash: Hash } & Tab
export type GetAddressExplorerOptions = { address: Address } & Tab
export type GetTokenExplorerOptions = { address: Address } & Tab
export type GetBlockExplorerOptions = { blockNumber: number } & Tab
export type GetTxExplorerUrlParams = GetTxExplorerOptions & OnChain
export type GetAddressExplorerUrlParams = GetAddressExplorerOptions & OnChain
export type GetTokenExplorerUrlParams = GetTokenExplorerOptions & OnChain
export type GetBlockExplorerUrlParams = GetBlockExplorerOptions & OnChain
