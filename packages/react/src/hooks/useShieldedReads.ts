'use client'

import { hashKey, replaceEqualDeep, useQueries } from '@tanstack/react-query'
import { useCallback, useEffect, useMemo, useRef } from 'react'
import type { AnyAbi, ReadArgs, ReadCall, ReadData, ReadName, UntypedRead } from '../abiTypes.js'
import type { UseShieldedReadErrorType } from '../errorTypes.js'
import { useClients, useSigners } from '../hookHelpers/useClients.js'
import {
  type PrivateQuerySettings,
  toObserverOptions,
  useExpiresAt,
} from '../hookHelpers/usePrivateQuery.js'
import { useQueryCache } from '../hookHelpers/useQueryCache.js'
import { useReadPrompts } from '../hookHelpers/useReadPrompts.js'
import {
  useMonitorSecrets,
  useWatchQueries,
  type WatchOption,
} from '../hookHelpers/useWatchQueries.js'
import type { SignerOption } from '../provider/owner.js'
import { combineReads, type Outcome, refetchInTurn } from '../query/combineReads.js'
import { isComplete } from '../query/readCall.js'
import { mayBeOld } from '../query/readState.js'
import { shieldedReadQueryOptions } from '../query/shieldedReadQueryOptions.js'
import { refuseOptions } from '../utils/refuseOptions.js'
import { useLatest } from '../utils/useLatest.js'

/** What a call must be, given its ABI and function. */
type Checked<call> = call extends { abi: infer abi extends AnyAbi; functionName: infer name }
  ? ReadCall<abi, name extends ReadName<abi> ? name : ReadName<abi>> & SignerOption
  : never

type Result<call> = call extends { abi: infer abi extends AnyAbi; functionName: infer name }
  ? name extends ReadName<abi>
    ? ReadData<
        abi,
        name,
        call extends { args: infer args extends ReadArgs<abi, name> } ? args : ReadArgs<abi, name>
      >
    : unknown
  : unknown

type Results<contracts extends readonly unknown[], allowFailure extends boolean> = {
  -readonly [index in keyof contracts]: allowFailure extends true
    ? Outcome<Result<contracts[index]>>
    : Result<contracts[index]>
}

export type UseShieldedReadsParameters<
  contracts extends readonly UntypedRead[] = readonly (ReadCall & SignerOption)[],
  allowFailure extends boolean = true,
  selected = Results<contracts, allowFailure>,
> = {
  contracts:
    | (contracts & NoInfer<{ [index in keyof contracts]: Checked<contracts[index]> }>)
    | undefined
  /** As in `useShieldedRead`, for each of the contracts. */
  signer?: SignerOption['signer']
  /** Whether each read has a `status` of its own. If not, one failure fails all. @default true */
  allowFailure?: allowFailure | undefined
  /** As in `useShieldedRead`. */
  watch?: WatchOption['watch']
  query?:
    | Omit<PrivateQuerySettings<Results<contracts, allowFailure>, selected>, 'placeholderData'>
    | undefined
}

export type UseShieldedReadsReturnType<data = unknown> = {
  /** It is `undefined` until every read has an outcome. */
  data: data | undefined
  /** A rejected prompt, or with `allowFailure: false` the first failure. */
  error: UseShieldedReadErrorType | null
  status: 'pending' | 'error' | 'success'
  isPending: boolean
  isLoading: boolean
  isSuccess: boolean
  isError: boolean
  isFetching: boolean
  isStale: boolean
  /** The wallet prompts, and some data is missing or stale. */
  needsSignature: boolean
  /** How many prompts `refetch()` would open now. */
  promptCount: number
  /** While a prompt is open, about when its request expires, as a time for `Date.now()`. */
  expiresAt: number | undefined
  /**
   * Reads again. A wallet that prompts is asked for one read at a time, and only for those that are
   * missing or stale if there are any. It stops at the first rejection.
   */
  refetch(): Promise<{ data: data | undefined; error: UseShieldedReadErrorType | null }>
}

/**
 * Several encrypted reads as the connected account, as wagmi's `useReadContracts`. Each is cached
 * as `useShieldedRead` would cache it, and each costs a wallet that prompts one signature.
 *
 * @example
 * const look = { address, abi, functionName: 'look' } as const
 * const { data, promptCount, refetch } = useShieldedReads({ contracts: [look] })
 */
export function useShieldedReads<
  const contracts extends readonly UntypedRead[],
  allowFailure extends boolean = true,
  selected = Results<contracts, allowFailure>,
>(
  parameters: UseShieldedReadsParameters<contracts, allowFailure, selected>,
): UseShieldedReadsReturnType<selected>
export function useShieldedReads(parameters: {
  contracts: readonly UntypedRead[] | undefined
  allowFailure?: boolean | undefined
  signer?: SignerOption['signer']
  watch?: WatchOption['watch']
  query?: PrivateQuerySettings<never, unknown> | undefined
}): UseShieldedReadsReturnType {
  refuseOptions('useShieldedReads', parameters, 'give it to each of the contracts.', ['chainId'])
  const { contracts, allowFailure = true, signer, watch, query = {} } = parameters
  const { enabled = true, select, staleTime, gcTime } = query
  const { walletClient } = useClients()
  const walletPrompts = useReadPrompts(walletClient)
  const signers = useSigners(contracts?.map((call) => ({ signer, ...call })) ?? [])

  // TanStack Query takes each key once, so calls that repeat share one read.
  const unique = new Map<
    string,
    { options: ReadOptions; isReady: boolean; isPlaying: boolean; prompts: boolean }
  >()
  const hashes = contracts?.map((call, index) => {
    const client = signers[index] ?? null
    const isPlaying = client !== null && client !== walletClient
    const options = shieldedReadQueryOptions(client, call as ReadCall)
    const hash = hashKey(options.queryKey)
    unique.set(hash, {
      options,
      isReady: isComplete(call),
      isPlaying,
      prompts: walletPrompts && client === walletClient,
    })
    return hash
  })
  const indexes = new Map([...unique.keys()].map((hash, index) => [hash, index]))
  const order = hashes?.map((hash) => indexes.get(hash) ?? -1)
  const inputs = [...unique.values()]
  const keys = inputs.map(({ options }) => options.queryKey)
  const queries = inputs.map(({ options, prompts }) =>
    toObserverOptions(options, prompts, { enabled, staleTime, gcTime }),
  )
  const results = useQueries({ queries })
  const invalidated = useQueryCache(keys, (all) =>
    all.map((each) => Number(mayBeOld(each))).join(''),
  )
  const reads = results.map((result, index) => {
    const hasData = result.data !== undefined
    const isStale = hasData && (result.isStale || invalidated?.[index] === '1')
    return { ...inputs[index], result, isStale, isDue: !hasData || isStale }
  })
  useWatchQueries(
    keys.filter((_, index) => (watch ?? inputs[index]?.isPlaying) && queries[index]?.enabled),
    watch,
  )
  const listSecrets = (isWatched: boolean) =>
    keys.filter(
      (_, index) =>
        results[index]?.data !== undefined &&
        isWatched === Boolean(enabled && (watch ?? inputs[index]?.isPlaying)),
    )
  useMonitorSecrets(listSecrets(true), true)
  useMonitorSecrets(listSecrets(false), false)

  const ready = reads.filter(({ isReady }) => isReady)
  const due = ready.filter(({ isDue, prompts }) => isDue && prompts)
  const toRead = due.length > 0 ? ready.filter(({ isDue, prompts }) => isDue || !prompts) : ready
  const prompted = toRead.filter(({ prompts }) => prompts)
  const prompts = prompted.length > 0
  // One viewing key opens every read.
  const promptCount = Math.min(prompted.length, walletClient?.session.viewingKey ? 1 : Infinity)

  const latest = useLatest({ results, toRead, order, prompts, allowFailure, select })
  const refetch = useCallback(async () => {
    const { results, toRead, order, prompts, allowFailure, select } = latest.current
    const fresh = await refetchInTurn(
      toRead.map(({ result }) => result),
      prompts,
    )
    const all = results.map((result) => fresh.get(result) ?? result)
    const { data, error } = combineReads(all, order, allowFailure)
    return { data: data && select ? select(data as never) : data, error }
  }, [latest])

  const combined = combineReads(results, order, allowFailure)
  const { error } = combined
  const stable = useStable(combined.data)
  const data = useMemo(
    () => (stable && select ? select(stable as never) : stable),
    [stable, select],
  )
  const status = error ? 'error' : stable ? 'success' : 'pending'
  const isFetching = results.some((result) => result.isFetching)
  return {
    data,
    error,
    status,
    isPending: status === 'pending',
    isLoading: status === 'pending' && isFetching,
    isSuccess: status === 'success',
    isError: status === 'error',
    isFetching,
    isStale: reads.some(({ isStale }) => isStale),
    needsSignature: enabled && due.length > 0,
    promptCount,
    expiresAt: useExpiresAt(keys),
    refetch,
  }
}

type ReadOptions = ReturnType<typeof shieldedReadQueryOptions>

/** The same object for as long as its content is the same. */
function useStable<value>(value: value): value {
  const previous = useRef(value)
  const stable = replaceEqualDeep(previous.current, value)
  useEffect(() => {
    previous.current = stable
  })
  return stable
}
