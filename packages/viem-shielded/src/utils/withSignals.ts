/** Runs `action` with a signal that aborts when any of these does. Safari got `AbortSignal.any` late. */
export async function withSignals<result>(
  signals: readonly (AbortSignal | undefined)[],
  action: (signal: AbortSignal) => Promise<result>,
): Promise<result> {
  const controller = new AbortController()
  const abort = () => controller.abort()
  for (const signal of signals) {
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
  }
  try {
    return await action(controller.signal)
  } finally {
    for (const signal of signals) signal?.removeEventListener('abort', abort)
  }
}
