'use client'

import {
  type DecryptedLog,
  getSRC20EventsPage,
  InvalidParameterError,
  watchSRC20EventsWithKey,
} from '@shieldkit/viem-shielded'
import type { Address, Client, Hex } from 'viem'
import { useClients } from '../../hookHelpers/useClients.js'
import { type HistoryResult, useHistory } from '../../hookHelpers/useHistory.js'
import type { PrivateQuerySettings } from '../../hookHelpers/usePrivateQuery.js'
import type { SignerOption } from '../../provider/owner.js'
import { type HistoryOptions, type LiveHistorySource, loadNewest } from '../../query/history.js'
import { type ChainOption, getOtherChain, requireChain } from '../../query/otherChain.js'
import { privateQueryOptions } from '../../query/privateQueryOptions.js'
import { findQuery } from '../../query/readState.js'
import { requireCurrent } from '../../query/walletScope.js'
import { refuseOptions } from '../../utils/refuseOptions.js'
import { requireToken, tokenQueryKey } from '../keys.js'
import { type DirectoryKeyStatus, useDirectoryKeyQuery } from '../useDirectoryKeyQuery.js'

export type UseSRC20HistoryParameters<selected = DecryptedLog[]> = HistoryOptions &
  SignerOption &
  ChainOption & {
    address: Address | undefined
    /** Adds each new event as it comes. @default true */
    watch?: boolean | undefined
    query?: PrivateQuerySettings<DecryptedLog[], selected> | undefined
  }

export type UseSRC20HistoryReturnType<selected = DecryptedLog[]> = HistoryResult<selected> & {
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
  const { address, chainId, blockRange, watch = true, query } = parameters
  const { fromBlock = BigInt(parameters.blockCreated ?? 0) } = parameters
  const enabled = address !== undefined && query?.enabled !== false
  const { walletClient } = useClients(parameters)
  // On another chain the query fails at once, and no key is asked for.
  const isElsewhere = getOtherChain(walletClient, chainId) !== undefined
  const { status, key, keyHash, recover } = useDirectoryKeyQuery(walletClient, enabled)
  const source: LiveHistorySource<DecryptedLog> = {
    fromBlock,
    blockRange,
    async getPage(range) {
      const token = requireToken(address)
      const client = requireChain(requireCurrent(walletClient), chainId)
      const viewingKey = await recover()
      if (viewingKey) return getSRC20EventsPage(client, { address: token, viewingKey, ...range })
      throw new InvalidParameterError(
        "The account's Directory key is not at hand. Register it, or approve the request for it.",
      )
    },
    watch: (watcher) =>
      walletClient && address && key ? watchToken(walletClient, address, key, watcher) : () => {},
  }
  const options = privateQueryOptions(walletClient, {
    queryKey: tokenQueryKey(walletClient, 'src20History', {
      address,
      chainId,
      keyHash,
      fromBlock,
      blockRange,
    }),
    enabled: address !== undefined && (key !== undefined || isElsewhere),
    prompts: () => key === undefined && !isElsewhere,
    read: (_, __, { client, queryKey }) => loadNewest(source, findQuery(client, queryKey)),
  })
  const prompts = enabled && !isElsewhere && status === 'locked'
  return Object.assign(useHistory(options, source, { prompts, watch, query }), {
    keyStatus: status,
  })
}

function watchToken(
  client: Client,
  address: Address,
  key: Hex,
  { onEvents, ...watcher }: Parameters<LiveHistorySource<DecryptedLog>['watch']>[0],
): () => void {
  let isActive = true
  let stop = () => {}
  const onEvent = (event: DecryptedLog) => onEvents([event])
  const parameters = { ...watcher, address, onTransfer: onEvent, onApproval: onEvent }
  async function start() {
    try {
      if (isActive) stop = await watchSRC20EventsWithKey(client, key, parameters)
      if (!isActive) stop()
    } catch {
      if (!isActive) return
      watcher.onError()
      setTimeout(start, client.pollingInterval)
    }
  }
  void start()
  return () => {
    isActive = false
    stop()
  }
}
