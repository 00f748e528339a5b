'use client'

import { type DecryptedLog, getSRC20Events, InvalidParameterError } from '@shieldkit/viem-shielded'
import type { Address } from 'viem'
import { useClients } from '../hooks/useClients.js'
import {
  type PrivateQueryResult,
  type PrivateQuerySettings,
  usePrivateQuery,
} from '../hooks/usePrivateQuery.js'
import { privateQueryOptions } from '../query/privateQueryOptions.js'
import { refuseOptions } from '../utils/refuseOptions.js'
import { requireToken, tokenQueryKey } from './keys.js'
import { type DirectoryKeyStatus, useDirectoryKeyQuery } from './useDirectoryKeyQuery.js'
import { useWatchEvents } from './useWatchEvents.js'

export type UseSRC20HistoryParameters<selected = DecryptedLog[]> = {
  address: Address | undefined
  /** The default is 0. Real nodes limit the range, so give the token's first block. */
  fromBlock?: bigint | undefined
  /** Adds each new event as it comes. @default true */
  watch?: boolean | undefined
  query?: PrivateQuerySettings<DecryptedLog[], selected> | undefined
}

export type UseSRC20HistoryReturnType<selected = DecryptedLog[]> = PrivateQueryResult<selected> & {
  /** There is no history until this is `ready`. See `useDirectoryKey`. */
  keyStatus: DirectoryKeyStatus
}

/**
 * The connected account's transfers and approvals of a token, decrypted, oldest first. It needs
 * the Directory key: while that is locked it sets `needsSignature`, and `refetch()` recovers it.
 *
 * @example
 * const { data, keyStatus, needsSignature, refetch } = useSRC20History({ address })
 */
export function useSRC20History<selected = DecryptedLog[]>(
  parameters: UseSRC20HistoryParameters<selected>,
): UseSRC20HistoryReturnType<selected> {
  refuseOptions('useSRC20History', parameters)
  const { address, fromBlock, watch = true, query } = parameters
  const enabled = address !== undefined && query?.enabled !== false
  const { walletClient } = useClients()
  const { status, key, keyHash, recover } = useDirectoryKeyQuery(enabled)
  const options = privateQueryOptions(walletClient, {
    queryKey: tokenQueryKey(walletClient, 'src20History', { address, keyHash, fromBlock }),
    enabled: address !== undefined && key !== undefined,
    prompts: () => key === undefined,
    async read(client) {
      const token = requireToken(address)
      const viewingKey = await recover()
      if (viewingKey) return getSRC20Events(client, { address: token, viewingKey, fromBlock })
      throw new InvalidParameterError(
        "The account's Directory key is not at hand. Register it, or approve the request for it.",
      )
    },
  })
  const result = usePrivateQuery(options, { prompts: enabled && status === 'locked', query })
  useWatchEvents(options.queryKey, address, enabled && watch ? key : undefined)
  return Object.assign(result, { keyStatus: status })
}
