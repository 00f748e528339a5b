import { WriteAbortedError } from '../errors/write.js'

/** Rejects as soon as `signal` is aborted. The work itself goes on, and its result is dropped. */
export function abortable<result>(
  work: Promise<result>,
  signal: AbortSignal | undefined,
  toError: () => unknown = () => new WriteAbortedError(),
): Promise<result> {
  if (!signal) return work
  return new Promise((resolve, reject) => {
    const abort = () => reject(toError())
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
  })
}

/** Keeps a prompt from opening for a write that was given up. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new WriteAbortedError()
}
