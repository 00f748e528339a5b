/** A longer delay overflows, and the timer would fire at once. */
const maxDelayMs = 2 ** 31 - 1

/** A timer that does not keep a Node program running. */
export function setBackgroundTimeout(run: () => void, ms: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(run, Math.min(ms, maxDelayMs))
  const handle: unknown = timer
  if (typeof handle === 'object') (handle as { unref?(): void }).unref?.()
  return timer
}
