'use client'

import { type UseQueryOptions, type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { AnyAbi, ReadArgs, ReadCall, ReadData, ReadName } from '../abiTypes.js'
import type { UseTransparentReadErrorType } from '../errorTypes.js'
import { usePublicClient } from '../hookHelpers/useClients.js'
import { useWatchQueries, type WatchOption } from '../hookHelpers/useWatchQueries.js'
import type { TransparentReadQueryKey } from '../query/keys.js'
import { transparentReadQueryOptions } from '../query/transparentReadQueryOptions.js'

type Settings<data, selected> = Omit<
  UseQueryOptions<data, UseTransparentReadErrorType, selected, TransparentReadQueryKey>,
  'queryKey' | 'queryFn' | 'queryHash' | 'queryKeyHashFn' | 'enabled'
> & { enabled?: boolean | undefined }

export type UseTransparentReadParameters<
  abi extends AnyAbi = AnyAbi,
  name extends ReadName<abi> = ReadName<abi>,
  args extends ReadArgs<abi, name> = ReadArgs<abi, name>,
  selected = ReadData<abi, name, args>,
> = ReadCall<abi, name, args> &
  WatchOption & {
    query?: Settings<ReadData<abi, name, args>, selected> | undefined
  }

export type UseTransparentReadReturnType<data = unknown> = UseQueryResult<
  data,
  UseTransparentReadErrorType
> & {
  queryKey: TransparentReadQueryKey
}

/**
 * A cached read of public state. It needs no wallet, goes in the clear and runs as the zero address.
 *
 * @example
 * const { data } = useTransparentRead({ address, abi, functionName: 'round', watch: true })
 */
export function useTransparentRead<
  const abi extends AnyAbi,
  name extends ReadName<abi>,
  const args extends ReadArgs<abi, name>,
  selected = ReadData<abi, name, args>,
>(
  parameters: UseTransparentReadParameters<abi, name, args, selected>,
): UseTransparentReadReturnType<selected> {
  const { watch = false, query } = parameters
  const publicClient = usePublicClient(parameters.chainId)
  const options = transparentReadQueryOptions<abi, name, args>(publicClient, parameters)
  const { queryKey } = options
  const enabled = (query?.enabled ?? true) && options.enabled()
  const result = useQuery<
    ReadData<abi, name, args>,
    UseTransparentReadErrorType,
    selected,
    TransparentReadQueryKey
  >({
    ...options,
    ...query,
    enabled,
  })
  useWatchQueries(watch && enabled ? [queryKey] : [], watch)
  // TanStack Query renders again only for the fields that were read, and a spread would read all.
  // It has no option to add a field, so the key is set on this render's result, as wagmi does.
  return Object.assign(result, { queryKey })
}
