'use client'

import { src20Abi } from '@shieldkit/viem-shielded'
import { useCallback } from 'react'
import type { Address, TransactionReceipt } from 'viem'
import { type UseShieldedWriteReturnType, useShieldedWrite } from '../../hooks/useShieldedWrite.js'
import type { SignerOption } from '../../provider/owner.js'
import type { ChainOption } from '../../query/otherChain.js'
import { refuseOptions } from '../../utils/refuseOptions.js'
import type { UntypedWrite, WriteCallbacks } from '../../write/types.js'

export type UseSRC20WriteParameters = SignerOption &
  ChainOption & {
    address: Address | undefined
    gasPayment?: SendOptions['gasPayment']
    mutation?: WriteCallbacks<unknown> | undefined
  }

/** The progress of a write, as `useShieldedWrite` gives it. */
type WriteState = Omit<UseShieldedWriteReturnType, 'write' | 'writeAsync' | 'variables'>

type SendOptions = Pick<UntypedWrite, 'gasPayment' | 'signal' | 'signer'>
type Transfer = SendOptions & { to: Address; amount: bigint }
type Approval = SendOptions & { spender: Address; amount: bigint }

export type UseSRC20TransferReturnType = WriteState & {
  /** Its failure goes to `error` and the callbacks, and is not thrown. */
  transfer(transfer: Transfer): void
  transferAsync(transfer: Transfer): Promise<TransactionReceipt>
}

export type UseSRC20ApproveReturnType = WriteState & {
  /** Its failure goes to `error` and the callbacks, and is not thrown. */
  approve(approval: Approval): void
  approveAsync(approval: Approval): Promise<TransactionReceipt>
}

function useTokenWrite<call extends SendOptions>(
  { address, chainId, gasPayment, signer, mutation }: UseSRC20WriteParameters,
  functionName: 'transfer' | 'approve',
  toArgs: (call: call) => readonly [Address, bigint],
) {
  const {
    write,
    writeAsync,
    variables: _,
    ...state
  } = useShieldedWrite({ address, abi: src20Abi, chainId, gasPayment, signer, mutation })
  const send = useCallback(
    (call: call) => write({ functionName, args: toArgs(call), ...pickSendOptions(call) }),
    [write, functionName, toArgs],
  )
  const sendAsync = useCallback(
    (call: call) => writeAsync({ functionName, args: toArgs(call), ...pickSendOptions(call) }),
    [writeAsync, functionName, toArgs],
  )
  return [state, send, sendAsync] as const
}

const pickSendOptions = ({ gasPayment, signal, signer }: SendOptions) => ({
  gasPayment,
  signal,
  signer,
})
const transferArgs = ({ to, amount }: Transfer) => [to, amount] as const
const approvalArgs = ({ spender, amount }: Approval) => [spender, amount] as const

/**
 * Sends tokens, with the amount encrypted. It is confirmed once the balance and history show it.
 *
 * @example
 * const { transfer, phase } = useSRC20Transfer({ address })
 * const pay = () => transfer({ to, amount: 5n })
 */
export function useSRC20Transfer(parameters: UseSRC20WriteParameters): UseSRC20TransferReturnType {
  refuseOptions('useSRC20Transfer', parameters)
  const [state, transfer, transferAsync] = useTokenWrite(parameters, 'transfer', transferArgs)
  return { ...state, transfer, transferAsync }
}

/**
 * Sets an allowance, with the amount encrypted.
 *
 * @example
 * const { approve } = useSRC20Approve({ address })
 * const allow = () => approve({ spender, amount: 5n })
 */
export function useSRC20Approve(parameters: UseSRC20WriteParameters): UseSRC20ApproveReturnType {
  refuseOptions('useSRC20Approve', parameters)
  const [state, approve, approveAsync] = useTokenWrite(parameters, 'approve', approvalArgs)
  return { ...state, approve, approveAsync }
}
