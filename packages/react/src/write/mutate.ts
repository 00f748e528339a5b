import { MutationObserver, type QueryClient } from '@tanstack/react-query'
import type { TransactionReceipt } from 'viem'
import type { LooseWrite, WriteCallbacks } from './types.js'

/**
 * Runs a write as a TanStack Query mutation, so that `useIsMutating` and the mutation cache's
 * callbacks see it. The cache can be persisted and logged, so it is given only the address.
 */
export async function mutate(
  queryClient: QueryClient,
  write: LooseWrite,
  run: () => Promise<TransactionReceipt>,
): Promise<TransactionReceipt> {
  const observer = new MutationObserver<TransactionReceipt, Error, object>(queryClient, {
    mutationKey: ['shieldedWrite'],
    mutationFn: run,
    // An app's defaults must never send a transaction twice, or park it to be sent later.
    retry: false,
    networkMode: 'always',
    // Its error may hold a private revert.
    gcTime: 0,
  })
  return observer.mutate({ address: write.address }).finally(() => observer.reset())
}

/** Tells each set of callbacks how a write ended, in order. */
export async function notify(
  getCallbacks: () => readonly (WriteCallbacks<LooseWrite> | undefined)[],
  write: LooseWrite,
  outcome: Promise<TransactionReceipt>,
): Promise<void> {
  const { receipt, error } = await outcome.then(
    (mined) => ({ receipt: mined, error: null }),
    (thrown: Error) => ({ receipt: undefined, error: thrown }),
  )
  for (const each of getCallbacks()) {
    await (receipt ? each?.onSuccess?.(receipt, write) : each?.onError?.(error, write))
    await each?.onSettled?.(receipt, error, write)
  }
}
