import { keepPreviousData, QueryClient, skipToken, useQuery } from '@tanstack/react-query'
import { type Connection, connect } from './connection'
import type { NetworkName } from './networks'
import { parseSettings, type Settings } from './settings'

// These queries have a cache of their own, since the games' caches are created from their results.
const siteClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always', gcTime: Infinity } },
})

async function fetchSettings(): Promise<Settings> {
  const response = await fetch(`${process.env.BASE_PATH}/settings.json`, { cache: 'no-store' })
  if (response.ok) return parseSettings(await response.text())
  throw new Error(`This site's settings.json did not load (HTTP ${response.status}).`)
}

export type ConnectionState = {
  connection: Connection | undefined
  /** Why there is no connection, if it is not just on its way. */
  error: Error | null
}

/** Follows the site's settings, and connects to one of its networks. */
export function useConnection(name: NetworkName): ConnectionState {
  const settings = useQuery(
    {
      queryKey: ['settings'],
      queryFn: fetchSettings,
      refetchInterval: ({ state }) => (state.data?.development ? 1_000 : false),
      refetchIntervalInBackground: true,
    },
    siteClient,
  )
  const connection = useQuery(
    {
      queryKey: ['connection', name, settings.data?.networks[name]],
      queryFn: settings.data ? () => connect(name, settings.data.networks[name]) : skipToken,
      placeholderData: keepPreviousData,
      staleTime: Infinity,
      structuralSharing: false,
    },
    siteClient,
  )
  return {
    connection: connection.data,
    error: settings.data ? connection.error : settings.error,
  }
}
