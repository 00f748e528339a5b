import { MutationObserver, type QueryClient } from '@tanstack/react-query'
import type { TransactionReceipt } from 'viem'
import { reportUncaught } from '../utils/reportUncaught.js'
import type { UntypedWrite } from './types.js'

/**
 * Runs a write as a TanStack Query mutation, so that `useIsMutating` and the mutation cache's
 * callbacks see it. The cache can be persisted and logged, so it is given only the address.
 */
export async function mutate(
  queryClient: QueryClient,
  write: UntypedWrite,
  run: () => Promise<TransactionReceipt>,
): Promise<TransactionReceipt> {
  let running: Promise<TransactionReceipt> | undefined
  const observer = new MutationObserver<TransactionReceipt, Error, object>(queryClient, {
    mutationKey: ['shieldedWrite'],
    mutationFn() {
      running = run()
      return running
    },
    // An app's defaults must never send a transaction twice, or pause it to be sent later.
    retry: false,
    networkMode: 'always',
    // The mutation's error may hold a private revert reason, so it leaves the cache at once.
    gcTime: 0,
  })
  try {
    return await observer.mutate({ address: write.address })
  } catch (error) {
    if (!running) throw error
    // TanStack Query fails a mutation when a callback of the query client throws. The write's own
    // outcome counts: a confirmed write that is reported as failed gets sent twice.
    const receipt = await running
    reportUncaught(error)
    return receipt
  } finally {
    observer.reset()
  }
}
