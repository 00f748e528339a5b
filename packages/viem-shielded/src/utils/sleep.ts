export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms))
}

/** A delay that doubles with each attempt. It varies, so that clients don't all retry together. */
export function getRetryDelay(baseMs: number, attempt: number): number {
  return Math.min(baseMs * 2 ** attempt, 20_000) * (1 + Math.random() / 2)
}
