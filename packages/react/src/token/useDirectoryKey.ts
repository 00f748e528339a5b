'use client'

import { checkRegistration, computeKeyHash, InvalidParameterError } from '@shieldkit/viem-shielded'
import { useQueryClient } from '@tanstack/react-query'
import { useCallback } from 'react'
import { bytesToHex, type Hex, type TransactionReceipt } from 'viem'
import { useCallState } from '../hooks/useCallState.js'
import { useShieldedWallet } from '../hooks/useShieldedWallet.js'
import { useShieldedWrite } from '../hooks/useShieldedWrite.js'
import { guardQueryClient, requireCurrent } from '../query/privateCache.js'
import { toError } from '../utils/classifyError.js'
import type { ShieldedWritePhase } from '../write/types.js'
import { tokenQueryKey } from './keys.js'
import { directory, type KeyQuery, useKeyQuery } from './useKeyQuery.js'

type Registration = {
  /** 32 bytes. The default is a random key. */
  key?: Hex | undefined
  /** Allows it to replace a key. Events up to now can then be read only with the old one. */
  replace?: boolean | undefined
}

export type UseDirectoryKeyReturnType = KeyQuery & {
  /** How far the registration is. */
  phase: ShieldedWritePhase
  /** Stores a key in the Directory, for one signature. A failure goes to `error`. */
  register(registration?: Registration | undefined): void
  registerAsync(registration?: Registration | undefined): Promise<TransactionReceipt>
}

type Check = { phase: ShieldedWritePhase | undefined; error: Error | null }

const unchecked: Check = { phase: undefined, error: null }

/**
 * The connected account's Directory key, to which tokens encrypt their events.
 *
 * @example
 * const { status, register, recover } = useDirectoryKey()
 * const onClick = () => (status === 'missing' ? register() : recover())
 */
export function useDirectoryKey(): UseDirectoryKeyReturnType {
  const { walletClient } = useShieldedWallet()
  const queryClient = useQueryClient()
  const query = useKeyQuery()
  const write = useShieldedWrite({ ...directory, functionName: 'setKey' })
  const { writeAsync } = write
  const { state: check, begin } = useCallState(walletClient, unchecked)

  const prepare = useCallback(
    async ({ key = randomKey(), replace }: Registration): Promise<Hex> => {
      const client = requireCurrent(walletClient)
      const keyHash = computeKeyHash(key)
      // The node is asked, since another tab may have registered a moment ago.
      if (!replace && (await checkRegistration(client, client.account.address)))
        throw new InvalidParameterError(
          'The account has a key already. Recover it, or pass `replace` and lose its history.',
        )
      // Cached now, the key needs no signature when its hash shows on the chain.
      guardQueryClient(queryClient, requireCurrent(client))
      const queryKey = tokenQueryKey(client, 'directoryKey', { keyHash })
      queryClient.getQueryCache().build(queryClient, { queryKey, gcTime: Infinity }).setData(key)
      return key
    },
    [walletClient, queryClient],
  )
  const registerAsync = useCallback(
    async (registration: Registration = {}) => {
      const report = begin({ phase: 'signing', error: null })
      const key = await prepare(registration).catch((thrown) => {
        report({ phase: 'failed', error: toError(thrown) })
        throw thrown
      })
      report(unchecked)
      return writeAsync({ args: [BigInt(key)] })
    },
    [begin, prepare, writeAsync],
  )
  const register = useCallback(
    (registration?: Registration) => void registerAsync(registration).catch(() => {}),
    [registerAsync],
  )
  const { phase, error } = check.phase ? { ...check, phase: check.phase } : write
  return { ...query, phase, error: error ?? query.error, register, registerAsync }
}

function randomKey(): Hex {
  return bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
}
