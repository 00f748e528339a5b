'use client'

import { InvalidParameterError } from '@shieldkit/viem-shielded'
import { useQueryClient } from '@tanstack/react-query'
import { useCallback, useRef } from 'react'
import type { Address, Hash, TransactionReceipt } from 'viem'
import type { AnyAbi, WriteName } from '../abiTypes.js'
import { TransactionRevertedError } from '../errors.js'
import type { UseShieldedWriteErrorType } from '../errorTypes.js'
import { useCallState } from '../hookHelpers/useCallState.js'
import { useOwner } from '../hookHelpers/useClients.js'
import { useRefreshQueries } from '../hookHelpers/useRefreshQueries.js'
import { requireCurrent } from '../query/walletScope.js'
import { toError } from '../utils/classifyError.js'
import { useLatest } from '../utils/useLatest.js'
import { mutate } from '../write/mutate.js'
import { runCallbacks } from '../write/runCallbacks.js'
import { findRevertReason, runWrite } from '../write/runWrite.js'
import type {
  BoundWrite,
  ShieldedWriteVariables,
  UnboundWrite,
  UntypedWrite,
  WriteCallbacks,
  WriteMode,
  WriteProgress,
} from '../write/types.js'

export type UseShieldedWriteParameters<
  abi extends AnyAbi = AnyAbi,
  name extends WriteName<abi> | undefined = undefined,
> = Pick<UntypedWrite, 'transparent' | 'chainId' | 'gasPayment' | 'signer'> &
  NoInfer<Pick<WriteMode<abi>, 'invalidates'>> & {
    abi: abi
    address: Address | undefined
    /** Leave it out to name the function in each call. */
    functionName?: name | WriteName<abi> | undefined
    mutation?: WriteCallbacks<ShieldedWriteVariables<abi, NoInfer<name>>> | undefined
  }

type WriteState<variables> = WriteProgress & {
  /** The latest call, with its arguments. */
  variables: variables | undefined
  /** True while signing, sending or confirming. */
  isPending: boolean
  isSuccess: boolean
  isError: boolean
  /**
   * Reads why a mined write reverted, and puts that in `error`. It costs a wallet that prompts one
   * signature; with a silent signer it has been done already.
   */
  fetchRevertReason(): Promise<UseShieldedWriteErrorType | null>
  /** Returns to `idle`, and aborts the hook's writes that are not yet sent. */
  reset(): void
}

export type UseShieldedWriteReturnType<variables = ShieldedWriteVariables> =
  WriteState<variables> & {
    /** Starts a write. Its failure goes to `error` and the callbacks, and is not thrown. */
    write: BoundWrite<variables, void>
    /** Resolves to the receipt once the write is confirmed, and otherwise rejects. */
    writeAsync: BoundWrite<variables, Promise<TransactionReceipt>>
  }

type Unbound = WriteState<UntypedWrite> & {
  write: UnboundWrite<void>
  writeAsync: UnboundWrite<Promise<TransactionReceipt>>
}

type Callbacks = WriteCallbacks<UntypedWrite> | undefined

type State = WriteProgress & {
  variables: UntypedWrite | undefined
  readRevertReason: ((hash: Hash) => Promise<UseShieldedWriteErrorType | null>) | undefined
}

const idle: State = {
  phase: 'idle',
  hash: undefined,
  receipt: undefined,
  error: null,
  expiresAt: undefined,
  variables: undefined,
  readRevertReason: undefined,
}

/** Options that only `write()` takes. If the hook ignored them, a payment would go with no value. */
const callOptions = ['value', 'gas', 'gasPrice', 'nonce', 'estimate', 'security', 'signal']

/**
 * An encrypted write, from the click to the receipt. Once it is mined, the contract's public reads
 * refresh, and its private ones refresh or turn stale.
 *
 * @example
 * const { write, phase, error } = useShieldedWrite({ address, abi })
 * const shake = () => write({ functionName: 'shake', args: [2n] })
 */
export function useShieldedWrite<
  const abi extends AnyAbi,
  name extends WriteName<abi> | undefined = undefined,
>(
  parameters: UseShieldedWriteParameters<abi, name>,
): UseShieldedWriteReturnType<ShieldedWriteVariables<abi, name>>
export function useShieldedWrite(parameters?: { mutation?: Callbacks } | undefined): Unbound
export function useShieldedWrite(parameters: object = {}): object {
  const misplaced = callOptions.find((name) => Reflect.get(parameters, name) !== undefined)
  if (misplaced)
    throw new InvalidParameterError(`useShieldedWrite takes no ${misplaced}. Pass it to write().`)
  const owner = useOwner()
  const queryClient = useQueryClient()
  const refreshQueries = useRefreshQueries()
  const { state, begin, reset: resetState } = useCallState(owner?.client ?? null, idle)
  const controller = useRef<AbortController | undefined>(undefined)
  const latest = useLatest<Partial<UntypedWrite> & { mutation?: Callbacks }>(parameters)

  const start = useCallback(
    (given: Partial<UntypedWrite> = {}, callbacks?: Callbacks) => {
      const { abi, address, functionName, transparent, chainId, gasPayment, invalidates, signer } =
        latest.current
      const defined = Object.entries(given).filter(([, value]) => value !== undefined)
      const bound = { abi, address, functionName, transparent, chainId }
      const defaults = {
        ...(gasPayment && { gasPayment }),
        ...(invalidates && { invalidates }),
        ...(signer && { signer }),
      }
      const variables = { ...bound, ...defaults, ...Object.fromEntries(defined) } as UntypedWrite
      const walletClient = owner?.play ? owner.play.findSigner(variables) : (owner?.client ?? null)
      let pendingReason: Promise<UseShieldedWriteErrorType | null> | undefined
      const readRevertReason = (hash: Hash) => {
        pendingReason ??= (async () => {
          const client = requireCurrent(await walletClient)
          const reason = await findRevertReason(client, { hash, abi: variables.abi })
          const error = reason ? toError<UseShieldedWriteErrorType>(reason) : null
          report({ error })
          return error
        })().finally(() => {
          pendingReason = undefined
        })
        return pendingReason
      }
      const report = begin({ ...idle, phase: 'signing', variables, readRevertReason })
      controller.current ??= new AbortController()
      const { signal } = controller.current
      const run = () => runWrite({ walletClient, refreshQueries, signal, report }, variables)
      const outcome = mutate(queryClient, variables, run)
      return {
        outcome,
        callbacksDone: runCallbacks(() => [latest.current.mutation, callbacks], variables, outcome),
      }
    },
    [owner, queryClient, refreshQueries, begin, latest],
  )
  const write = useCallback<(...call: Parameters<typeof start>) => void>(
    (...call) => void start(...call),
    [start],
  )
  const writeAsync = useCallback(
    async (...call: Parameters<typeof start>) => {
      const { outcome, callbacksDone } = start(...call)
      await callbacksDone
      return outcome
    },
    [start],
  )
  const reset = useCallback(() => {
    controller.current?.abort()
    controller.current = undefined
    resetState()
  }, [resetState])

  const { readRevertReason, ...publicState } = state
  const { phase, hash, error } = state
  const fetchRevertReason = useCallback(
    async () =>
      hash && readRevertReason && error instanceof TransactionRevertedError
        ? readRevertReason(hash)
        : error,
    [hash, readRevertReason, error],
  )
  return {
    ...publicState,
    isPending: phase === 'signing' || phase === 'sending' || phase === 'confirming',
    isSuccess: phase === 'confirmed',
    isError: phase === 'reverted' || phase === 'failed',
    write,
    writeAsync,
    fetchRevertReason,
    reset,
  }
}
