'use client'

import {
  type ReadContractParameters,
  type ReadContractReturnType,
  readContract,
} from '@shieldkit/viem-shielded'
import type { AnyAbi, ReadArgs, ReadName } from '../abiTypes.js'
import type { UseShieldedReadErrorType } from '../errorTypes.js'
import { useWalletAction } from '../hookHelpers/useWalletAction.js'
import type { SignerOption } from '../provider/owner.js'

export type UseSignedReadContractReturnType<result = unknown> = {
  /** Signs and sends the read. It rejects with the error that it also puts in `error`. */
  signedRead(): Promise<result>
  /** The same as `signedRead`. */
  read(): Promise<result>
  isLoading: boolean
  error: UseShieldedReadErrorType | null
}

/**
 * An uncached signed read, in the shape that seismic-react has. New code wants `useShieldedRead`.
 *
 * @example
 * const { signedRead } = useSignedReadContract({ address, abi, functionName: 'look' })
 */
export function useSignedReadContract<
  const abi extends AnyAbi,
  name extends ReadName<abi>,
  const args extends ReadArgs<abi, name>,
>(
  parameters: ReadContractParameters<abi, name, args> & SignerOption,
): UseSignedReadContractReturnType<ReadContractReturnType<abi, name, args>> {
  const { run, isLoading, error } = useWalletAction(parameters, 'view', (client) =>
    readContract(client, parameters),
  )
  return { signedRead: run, read: run, isLoading, error }
}
