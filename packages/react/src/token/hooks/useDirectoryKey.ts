'use client'

import { computeKeyHash } from '@shieldkit/viem-shielded'
import { useQueryClient } from '@tanstack/react-query'
import { useCallback } from 'react'
import { bytesToHex, type Hex, type TransactionReceipt } from 'viem'
import type { UseShieldedWriteErrorType } from '../../errorTypes.js'
import { useCallState } from '../../hookHelpers/useCallState.js'
import { useClients } from '../../hookHelpers/useClients.js'
import { useRefreshQueries } from '../../hookHelpers/useRefreshQueries.js'
import { useShieldedWrite } from '../../hooks/useShieldedWrite.js'
import type { SignerOption } from '../../provider/owner.js'
import { getWalletScope, requireCurrent } from '../../query/walletScope.js'
import { writeFilter } from '../../query/writeFilter.js'
import { toError } from '../../utils/classifyError.js'
import { useLatest } from '../../utils/useLatest.js'
import type { ShieldedWritePhase } from '../../write/types.js'
import { tokenQueryKey } from '../keys.js'
import { registerOnce } from '../registerOnce.js'
import { type DirectoryKeyQuery, directory, useDirectoryKeyQuery } from '../useDirectoryKeyQuery.js'

type Registration = {
  /** 32 bytes. The default is a random key. */
  key?: Hex | undefined
  /** Allows replacing a registered key. Earlier events can then be read only with the old key. */
  replace?: boolean | undefined
}

export type UseDirectoryKeyReturnType = DirectoryKeyQuery & {
  /** The phase of the registration's write. */
  phase: ShieldedWritePhase
  /** Stores a key in the Directory, for one signature. A failure goes to `error`. */
  register(registration?: Registration | undefined): void
  registerAsync(registration?: Registration | undefined): Promise<TransactionReceipt>
}

/** The state of the checks that run before the write. Without a phase, the write's state is shown. */
type Preflight = { phase: ShieldedWritePhase | undefined; error: UseShieldedWriteErrorType | null }

const idle: Preflight = { phase: undefined, error: null }

/**
 * The connected account's Directory key, to which tokens encrypt their events.
 *
 * @example
 * const { status, register, recover } = useDirectoryKey()
 * const onClick = () => (status === 'missing' ? register() : recover())
 */
export function useDirectoryKey({ signer }: SignerOption = {}): UseDirectoryKeyReturnType {
  const { walletClient } = useClients({ ...directory, signer })
  const queryClient = useQueryClient()
  const query = useDirectoryKeyQuery(walletClient)
  const write = useShieldedWrite({ ...directory, functionName: 'setKey', signer })
  const { writeAsync } = write
  const { state: preflight, begin } = useCallState(walletClient, idle)

  const refreshQueries = useRefreshQueries()
  const knowsOfKey = useLatest(query.keyHash !== undefined)

  const registerAsync = useCallback(
    async ({ key: given, replace }: Registration = {}) => {
      const report = begin({ phase: 'signing', error: null })
      let hasSent = false
      try {
        const client = requireCurrent(walletClient)
        const key = given ?? randomKey()
        const queryKey = tokenQueryKey(client, 'directoryKey', { keyHash: computeKeyHash(key) })
        const receipt = await registerOnce(client, {
          replace,
          acceptsAnyKey: given === undefined && !knowsOfKey.current,
          send() {
            // Cache the key now, so that no signature is needed to read it back once it is registered.
            getWalletScope(requireCurrent(client)).addQueryClient(queryClient)
            queryClient
              .getQueryCache()
              .build(queryClient, { queryKey, gcTime: Infinity })
              .setData(key)
            hasSent = true
            report(idle)
            // The play account may have started or stopped since the checks.
            return writeAsync({ args: [BigInt(key)], account: client.account.address })
          },
        })
        if (hasSent) return receipt
        await refreshQueries(writeFilter(directory.address))
        report({ phase: 'confirmed' })
        return receipt
      } catch (thrown) {
        if (!hasSent) report({ phase: 'failed', error: toError<UseShieldedWriteErrorType>(thrown) })
        throw thrown
      }
    },
    [walletClient, queryClient, begin, writeAsync, refreshQueries, knowsOfKey],
  )
  const register = useCallback(
    (registration?: Registration) => void registerAsync(registration).catch(() => {}),
    [registerAsync],
  )
  const { phase, error } = preflight.phase ? { ...preflight, phase: preflight.phase } : write
  return { ...query, phase, error: error ?? query.error, register, registerAsync }
}

function randomKey(): Hex {
  return bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
}
