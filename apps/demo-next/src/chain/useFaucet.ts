import { useShieldedStatus } from '@shieldkit/react'
import { skipToken, useIsFetching, useQuery } from '@tanstack/react-query'
import { useClient } from 'wagmi'
import { topUp } from './faucet'

const key = 'gas money'

/** Asks the faucet to fund a connected account that is empty. Returns the faucet's error, if any. */
export function useFaucet(hasFaucet: boolean): Error | null {
  const client = useClient()
  const { status, address } = useShieldedStatus()
  const fund = hasFaucet && client && status === 'ready' && (() => topUp(client, address))
  const { error } = useQuery({
    queryKey: [key, address],
    queryFn: fund ? () => fund().then(() => 'funded') : skipToken,
    staleTime: Infinity,
    retry: false,
    refetchInterval: ({ state }) => (state.error ? 30_000 : false),
  })
  return error
}

export function useIsFunding(): boolean {
  return useIsFetching({ queryKey: [key] }) > 0
}
