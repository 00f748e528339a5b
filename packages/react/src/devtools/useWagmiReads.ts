'use client'

import { notifyManager, type Query, useQueryClient } from '@tanstack/react-query'
import { useCallback, useSyncExternalStore } from 'react'
import { isPrivateQuery } from '../query/dehydration.js'
import { listCalls } from '../query/writeFilter.js'

const isWagmiRead = ({ queryKey }: Query) => /^readContracts?$/.test(String(queryKey[0]))

const isPrivateRead = (query: Query) => isPrivateQuery(query) && query.queryKey[2] !== 'events'

/**
 * The reads that wagmi's hooks make of contracts that the app also reads privately, each as
 * `name() of 0x…`. `privateAddresses` has the contracts that were read without a query.
 */
export function useWagmiReads(privateAddresses: readonly string[]): string[] {
  const cache = useQueryClient().getQueryCache()
  const subscribe = useCallback(
    (listener: () => void) => cache.subscribe(notifyManager.batchCalls(listener)),
    [cache],
  )

  function find(): string {
    const queries = cache.getAll()
    const queried = queries
      .filter(isPrivateRead)
      .flatMap(listCalls)
      .map(({ address }) => address)
    const addresses = new Set([...queried, ...privateAddresses].map(toLowerCase))
    const reads = queries
      .filter((query) => isWagmiRead(query) && query.isActive())
      .flatMap(listCalls)
      .filter(({ address }) => addresses.has(toLowerCase(address)))
      .map(({ address, functionName }) => `${functionName}() of ${address}`)
    return JSON.stringify([...new Set(reads)])
  }

  // As text, the list is the same value for as long as nothing changes.
  return JSON.parse(useSyncExternalStore(subscribe, find, () => '[]'))
}

const toLowerCase = (address: unknown) => String(address).toLowerCase()
