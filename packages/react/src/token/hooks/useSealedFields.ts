'use client'

import { openSealedEvents, type SealedFieldTypes } from '@shieldkit/viem-shielded'
import { useMemo } from 'react'
import type { Address } from 'viem'
import { useClients } from '../../hookHelpers/useClients.js'
import type { EventOpener } from '../../hooks/useShieldedEvents.js'
import type { SignerOption } from '../../provider/owner.js'
import { type DirectoryKeyStatus, useDirectoryKeyQuery } from '../useDirectoryKeyQuery.js'

export type UseSealedFieldsParameters<fields extends SealedFieldTypes = SealedFieldTypes> =
  SignerOption & {
    /** The contract. The key is that of the account that it sees, which may be the play account. */
    address: Address | undefined
    fields: fields
  }

export type UseSealedFieldsReturnType<fields extends SealedFieldTypes = SealedFieldTypes> =
  EventOpener<fields> & {
    /** No field is opened until this is `ready`. See `useDirectoryKey`. */
    keyStatus: DirectoryKeyStatus
  }

/**
 * Lets `useShieldedEvents` open the fields that a contract sealed for the connected account. While
 * the Directory key is locked, that hook sets `needsSignature`, and its `refetch()` recovers the key.
 *
 * @example
 * const sealed = useSealedFields({ address, fields: { card: 'uint8' } })
 * const { data } = useShieldedEvents({ address, abi, sealed })
 */
export function useSealedFields<const fields extends SealedFieldTypes>(
  parameters: UseSealedFieldsParameters<fields>,
): UseSealedFieldsReturnType<fields> {
  const { address, fields } = parameters
  const { walletClient } = useClients(parameters)
  const directoryKey = useDirectoryKeyQuery(walletClient, address !== undefined)
  const { key: viewingKey, status, error, isRecovering, recover } = directoryKey

  // As text, an inline object is the same from one render to the next.
  const types = JSON.stringify(fields)
  const open = useMemo(() => {
    const options = { fields: JSON.parse(types) as SealedFieldTypes, viewingKey }
    // Each event is tried once for each key. The plaintext never enters the query cache.
    const opened = new WeakMap<object, unknown>()
    return (events: readonly { args: unknown }[]) =>
      events.map((event) => {
        if (!opened.has(event)) opened.set(event, openSealedEvents([event], options)[0])
        return opened.get(event)
      })
  }, [types, viewingKey])

  return {
    fields,
    keyStatus: status,
    open,
    withKeyState: (result) => ({
      ...result,
      ...(error && !viewingKey && !result.error && { error, isError: true }),
      needsSignature: result.needsSignature || status === 'locked',
      isFetching: isRecovering || (status !== 'locked' && result.isFetching),
      refetch: (options) => recover().then(() => result.refetch(options)),
    }),
  } as UseSealedFieldsReturnType<fields>
}
