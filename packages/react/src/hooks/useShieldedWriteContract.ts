'use client'

import { type WriteContractParameters, writeContract } from '@shieldkit/viem-shielded'
import type { Hash } from 'viem'
import type { AnyAbi, WriteArgs, WriteName } from '../abiTypes.js'
import type { UseShieldedWriteErrorType } from '../errorTypes.js'
import { useRefreshQueries } from '../hookHelpers/useRefreshQueries.js'
import { useWalletAction } from '../hookHelpers/useWalletAction.js'
import type { SignerOption } from '../provider/owner.js'
import { getWriteHash } from '../utils/classifyError.js'
import { confirmWrite } from '../write/runWrite.js'

export type UseShieldedWriteContractReturnType = {
  /** Sends the write, and resolves before it is mined. It rejects with what it puts in `error`. */
  writeContract(): Promise<Hash>
  /** The same as `writeContract`. */
  write(): Promise<Hash>
  isLoading: boolean
  error: UseShieldedWriteErrorType | null
  /** It is set with `error` too, if the write may have arrived. */
  hash: Hash | null
}

/**
 * A shielded write, in the shape that seismic-react has. New code wants `useShieldedWrite`.
 *
 * @example
 * const { write, hash } = useShieldedWriteContract({ address, abi, functionName: 'shake', args: [2n] })
 */
export function useShieldedWriteContract<
  const abi extends AnyAbi,
  name extends WriteName<abi>,
  const args extends WriteArgs<abi, name>,
>(
  parameters: WriteContractParameters<abi, name, args> & SignerOption,
): UseShieldedWriteContractReturnType {
  const refreshQueries = useRefreshQueries()
  const { run, isLoading, error, result } = useWalletAction<Hash, UseShieldedWriteErrorType>(
    parameters,
    'move',
    async (client) => {
      const hash = await writeContract(client, parameters)
      // This only refreshes cached reads. The caller has the hash, and follows the outcome itself.
      confirmWrite(client, refreshQueries, { hash, address: parameters.address }).catch(() => {})
      return hash
    },
  )
  return {
    writeContract: run,
    write: run,
    isLoading,
    error,
    hash: result ?? getWriteHash(error) ?? null,
  }
}
