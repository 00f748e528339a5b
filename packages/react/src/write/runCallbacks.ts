import type { TransactionReceipt } from 'viem'
import type { UseShieldedWriteErrorType } from '../errorTypes.js'
import { reportUncaught } from '../utils/reportUncaught.js'
import type { UntypedWrite, WriteCallbacks } from './types.js'

/**
 * Once a write has ended, runs each set of callbacks in order. A callback that throws does not stop
 * the later ones. The first such error is rethrown when all have run.
 */
export async function runCallbacks(
  getCallbacks: () => readonly (WriteCallbacks<UntypedWrite> | undefined)[],
  write: UntypedWrite,
  outcome: Promise<TransactionReceipt>,
): Promise<void> {
  const { receipt, error } = await outcome.then(
    (mined) => ({ receipt: mined, error: null }),
    (thrown: UseShieldedWriteErrorType) => ({ receipt: undefined, error: thrown }),
  )
  const calls = getCallbacks().flatMap((each) => [
    () => (receipt ? each?.onSuccess?.(receipt, write) : each?.onError?.(error, write)),
    () => each?.onSettled?.(receipt, error, write),
  ])
  const failures: unknown[] = []
  for (const call of calls) {
    try {
      await call()
    } catch (failure) {
      failures.push(failure)
    }
  }
  for (const failure of failures.slice(1)) reportUncaught(failure)
  if (failures.length > 0) throw failures[0]
}
