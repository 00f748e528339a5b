'use client'

import {
  DIRECTORY_ADDRESS,
  directoryAbi,
  getKey,
  type ShieldedClient,
} from '@shieldkit/viem-shielded'
import { type Hash, type Hex, keccak256, zeroHash } from 'viem'
import type { UseShieldedWriteErrorType } from '../errorTypes.js'
import { usePrivateQuery } from '../hookHelpers/usePrivateQuery.js'
import { useReadPrompts } from '../hookHelpers/useReadPrompts.js'
import { useTransparentRead } from '../hooks/useTransparentRead.js'
import { privateQueryOptions } from '../query/privateQueryOptions.js'
import { tokenQueryKey } from './keys.js'

/**
 * - `missing`: the account has no key. Register one.
 * - `locked`: it has one, which a signature will recover.
 */
export type DirectoryKeyStatus = 'disconnected' | 'loading' | 'missing' | 'locked' | 'ready'

export type DirectoryKeyQuery = {
  status: DirectoryKeyStatus
  /** The AES key. It decrypts the account's events on every token: don't store or log it. */
  key: Hex | undefined
  keyHash: Hash | undefined
  error: UseShieldedWriteErrorType | null
  isRecovering: boolean
  /** Reads the key back from the Directory, for one signature. A failure goes to `error`. */
  recover(): Promise<Hex | undefined>
}

export const directory = { address: DIRECTORY_ADDRESS, abi: directoryAbi } as const

/** A key is cached under its own hash, so it can't go stale. A wallet change removes it. */
const neverExpires = { staleTime: Number.POSITIVE_INFINITY, gcTime: Number.POSITIVE_INFINITY }

/** An account's Directory key. Its public hash is watched, so a new key is noticed. */
export function useDirectoryKeyQuery(
  walletClient: ShieldedClient | null,
  enabled = true,
): DirectoryKeyQuery {
  const hashRead = useTransparentRead({
    ...directory,
    functionName: 'keyHash',
    args: walletClient ? [walletClient.account.address] : undefined,
    watch: true,
    // An app's `keepPreviousData` would show the last account's hash.
    query: { enabled, placeholderData: () => undefined },
  })
  // For an account with no key, a Directory returns zero or the hash of a zero key.
  const isMissing = hashRead.data === zeroHash || hashRead.data === keccak256(zeroHash)
  const keyHash = isMissing ? undefined : hashRead.data
  const options = privateQueryOptions(walletClient, {
    queryKey: tokenQueryKey(walletClient, 'directoryKey', { keyHash }),
    enabled: keyHash !== undefined,
    read: (client) => getKey(client),
  })
  const prompts = useReadPrompts(walletClient) && keyHash !== undefined
  const keyRead = usePrivateQuery(options, { prompts, query: { ...neverExpires, enabled } })

  function getStatus(): DirectoryKeyStatus {
    if (!walletClient) return 'disconnected'
    if (isMissing) return 'missing'
    if (keyRead.data) return 'ready'
    return prompts || keyRead.isError ? 'locked' : 'loading'
  }
  return {
    status: getStatus(),
    key: keyRead.data,
    keyHash,
    error: keyRead.error ?? hashRead.error,
    isRecovering: keyRead.isFetching,
    recover: async () => keyRead.data ?? (keyHash && (await keyRead.refetch()).data),
  }
}
