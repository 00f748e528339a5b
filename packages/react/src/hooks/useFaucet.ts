'use client'

import { hasFaucet, type RequestFundsParameters, requestFunds } from '@shieldkit/viem-shielded'
import { skipToken, useQuery } from '@tanstack/react-query'
import { useCallback, useMemo } from 'react'
import type { UseFaucetErrorType } from '../errorTypes.js'
import { useCallState } from '../hookHelpers/useCallState.js'
import { useClients } from '../hookHelpers/useClients.js'
import { useRefreshQueries } from '../hookHelpers/useRefreshQueries.js'
import { readDefaults, retryInterval } from '../query/readDefaults.js'
import { requireCurrent } from '../query/walletScope.js'
import { balanceFilter } from '../query/writeFilter.js'
import { toError } from '../utils/classifyError.js'

type State = { isPending: boolean; isSuccess: boolean; error: UseFaucetErrorType | null }

export type UseFaucetParameters = Pick<RequestFundsParameters, 'native'>

export type UseFaucetReturnType = State & {
  /** Whether the node has a faucet. It is `undefined` until the node has answered. */
  isAvailable: boolean | undefined
  /** Asks for gas money for the connected account. A failure goes to `error`, and is not thrown. */
  request(): void
  /** Resolves once the account has the funds, and otherwise rejects. */
  requestAsync(): Promise<void>
  reset(): void
}

const idle: State = { isPending: false, isSuccess: false, error: null }

/**
 * A dev node's faucet: whether the node has one, and a request for the connected account.
 *
 * @example
 * const { isAvailable, request, isPending } = useFaucet()
 * return isAvailable && <button disabled={isPending} onClick={request}>Get gas money</button>
 */
export function useFaucet({ native }: UseFaucetParameters = {}): UseFaucetReturnType {
  const { publicClient, walletClient } = useClients()
  const refreshQueries = useRefreshQueries()
  const { data: isAvailable } = useQuery({
    ...readDefaults,
    queryKey: ['hasFaucet', { chainId: publicClient?.chain?.id ?? null }],
    queryFn: publicClient ? () => hasFaucet(publicClient) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
    refetchInterval: retryInterval,
  })

  const { state, begin, reset } = useCallState(walletClient, idle)
  const requestAsync = useMemo(() => {
    let pending: Promise<void> | undefined
    async function run() {
      const report = begin({ ...idle, isPending: true })
      try {
        const client = requireCurrent(walletClient)
        await requestFunds(client, { address: client.account.address, native })
        await refreshQueries(balanceFilter(client.chain))
        report({ isPending: false, isSuccess: true })
      } catch (error) {
        report({ isPending: false, error: toError<UseFaucetErrorType>(error) })
        throw error
      }
    }
    // The faucet would refuse the second of two clicks, and that error would hide the success.
    return () => {
      pending ??= run().finally(() => {
        pending = undefined
      })
      return pending
    }
  }, [walletClient, native, begin, refreshQueries])
  const request = useCallback(() => void requestAsync().catch(() => {}), [requestAsync])

  return { ...state, isAvailable, request, requestAsync, reset }
}
