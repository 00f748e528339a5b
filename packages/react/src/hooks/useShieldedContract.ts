'use client'

import { getShieldedContract, type ShieldedContract } from '@shieldkit/viem-shielded'
import { useMemo } from 'react'
import type { Address } from 'viem'
import type { AnyAbi } from '../abiTypes.js'
import { useClients } from '../hookHelpers/useClients.js'
import type { SignerOption } from '../provider/owner.js'
import { useStableAbi } from '../utils/useStableAbi.js'

export type UseShieldedContractParameters<abi extends AnyAbi = AnyAbi> = SignerOption & {
  abi: abi
  address: Address
}

/**
 * seismic-react's tutorial types its ABI as `Record<string, unknown>[]`, and calls through the
 * contract's type with no check for `null`. Only for that untyped ABI is the `null` left out.
 */
type NoContract<abi extends AnyAbi> = string extends keyof abi[number] ? never : null

export type UseShieldedContractReturnType<abi extends AnyAbi = AnyAbi> = {
  /** `null` until a wallet is ready. It is the same object until the wallet or contract changes. */
  contract: ShieldedContract<abi> | NoContract<abi>
  abi: abi
  address: Address
  /** The provider's error. */
  error: string | null
}

/**
 * `getShieldedContract` for the connected wallet. Its calls are not cached.
 *
 * @example
 * const { contract } = useShieldedContract({ address, abi })
 * const look = () => contract?.read.look()
 */
export function useShieldedContract<const abi extends AnyAbi>(
  parameters: UseShieldedContractParameters<abi>,
): UseShieldedContractReturnType<abi> {
  const { address } = parameters
  const abi = useStableAbi(parameters.abi)
  const { walletClient: client, error } = useClients(parameters, 'view')
  const contract = useMemo(
    () => client && getShieldedContract({ abi, address, client }),
    [abi, address, client],
  )
  return { contract: contract as ShieldedContract<abi> | NoContract<abi>, abi, address, error }
}
