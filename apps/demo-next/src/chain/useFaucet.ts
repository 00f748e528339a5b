import { useShieldedWallet } from '@shieldkit/react'
import { skipToken, useIsFetching, useQuery } from '@tanstack/react-query'
import { topUp } from './faucet'

const key = 'gas money'

/**
 * Asks the faucet to fund a connected account that is empty. Returns the faucet's error, if any.
 */
export function useFaucet(hasFaucet: boolean): Error | null {
  const { status, publicClient, address } = useShieldedWallet()
  const fund = hasFaucet && status === 'ready' && (() => topUp(publicClient, address))
  const { error } = useQuery({
    queryKey: [key, address],
    queryFn: fund ? () => fund().then(() => 'funded') : skipToken,
    staleTime: Infinity,
    retry: false,
    refetchInterval: ({ state }) => (state.error ? 30_000 : false),
  })
  return error
}

/** Whether a wallet is ready, and not waiting for the faucet. */
export function useCanPlay(): boolean {
  const isFunding = useIsFetching({ queryKey: [key] }) > 0
  return useShieldedWallet().status === 'ready' && !isFunding
}
