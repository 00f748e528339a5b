import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { type Context, createContext, useContext } from 'react'
import type { Address, Chain } from 'viem'
import type { Source } from './data/source.js'
import type { Deployments, View } from './types.js'

export type ExplorerState = {
  source: Source
  chain: Chain
  /** Tells one view's cached answers from another's, and from those of before a rewind or redeploy. */
  scope: string
  blockNumber: number
  deployments: Deployments
  /** The dev accounts, and the connected one. */
  accounts: Address[]
  /** Who signs the forms' calls. An onlooker has nobody. */
  signer: Address | undefined
  /** By lower-case address. */
  names: ReadonlyMap<string, string>
  addresses: ReadonlyMap<string, Address>
  toHref(path: string): string
  go(path: string): void
  setView(view: View): void
}

export const ExplorerContext: Context<ExplorerState | null> =
  /* @__PURE__ */ createContext<ExplorerState | null>(null)

export function useExplorer(): ExplorerState {
  return useContext(ExplorerContext) as ExplorerState
}

/** Loads something for the present view, and again when the chain changes unless it `isFinal`. */
export function useLoaded<data>(
  key: readonly (string | number | undefined)[],
  load: (source: Source) => Promise<data>,
  isFinal: (data: data) => boolean = () => false,
): UseQueryResult<data> {
  const { source, scope } = useExplorer()
  return useQuery({
    queryKey: ['explorer', scope, ...key],
    queryFn: () => load(source),
    staleTime: ({ state }) => (state.data !== undefined && isFinal(state.data) ? 'static' : 0),
    structuralSharing: false,
  })
}
