'use client'

import {
  getShieldedContract,
  type ShieldedContract,
  WrongChainError,
} from '@shieldkit/viem-shielded'
import { useMemo } from 'react'
import type { Address } from 'viem'
import type { AnyAbi } from '../abiTypes.js'
import { useClients } from '../hookHelpers/useClients.js'
import type { SignerOption } from '../provider/owner.js'
import { type ChainOption, getOtherChain } from '../query/otherChain.js'
import { useStableAbi } from '../utils/useStableAbi.js'

export type UseShieldedContractParameters<abi extends AnyAbi = AnyAbi> = SignerOption &
  ChainOption & {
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
  /** The provider's error, or that the app is not on the contract's chain. */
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
  const { walletClient, error: setupError } = useClients(parameters, 'view')
  const otherChain = getOtherChain(walletClient, parameters.chainId)
  const isElsewhere = walletClient !== null && otherChain !== undefined
  const client = isElsewhere ? null : walletClient
  const error = isElsewhere
    ? new WrongChainError('request', walletClient.chain.id, otherChain).shortMessage
    : setupError
  const contract = useMemo(
    () => client && getShieldedContract({ abi, address, client }),
    [abi, address, client],
  )
  return { contract: contract as ShieldedContract<abi> | NoContract<abi>, abi, address, error }
}
