'use client'

import { useMemo } from 'react'
import type { AnyAbi } from '../abiTypes.js'
import {
  type UseShieldedContractReturnType as OwnReturnType,
  type UseShieldedContractParameters,
  useShieldedContract as useOwnContract,
} from '../hooks/useShieldedContract.js'

export type UseShieldedContractReturnType<abi extends AnyAbi = AnyAbi> = Omit<
  OwnReturnType<abi>,
  'error'
> & { error: Error | null }

/** The main entry's hook, with the provider's error as an `Error`, as seismic-react has it. */
export function useShieldedContract<const abi extends AnyAbi>(
  parameters: UseShieldedContractParameters<abi>,
): UseShieldedContractReturnType<abi> {
  const { error: message, ...result } = useOwnContract(parameters)
  const error = useMemo(() => (message === null ? null : new Error(message)), [message])
  return { ...result, error }
}
