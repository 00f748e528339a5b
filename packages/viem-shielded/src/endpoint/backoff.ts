import { ShieldedError } from '../errors/base.js'
import { NodeUnreachableError } from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { isRangeTooWide, readFailure } from './errors.js'
import type { RequestFn } from './rpc.js'

/** A viem transport's own settings. */
export type RetryOptions = { retryCount?: number | undefined; retryDelay?: number | undefined }

/** Runs a request, and again after a failure that may pass. It throws the last failure as it came. */
export type Backoff = <result>(
  request: () => Promise<result>,
  retryCount?: number | undefined,
) => Promise<result>

/** A caller is told of a longer pause at once, and does not wait for it. */
const maxPauseMs = 30_000

/** The failures that viem retries. */
function isTransient(error: unknown): boolean {
  const { code, status } = readFailure(error)
  if (error instanceof ShieldedError) return error instanceof NodeUnreachableError
  if (isRangeTooWide(error)) return false
  if (status) return status >= 500 || [403, 408, 413].includes(status)
  return [undefined, -32005, -32603].includes(code)
}

/** Retries for one endpoint. A rate limit pauses all of its requests, not just the refused one. */
export function createBackoff({ retryCount = 3, retryDelay = 150 }: RetryOptions): Backoff {
  let pause: { until: number; error: unknown } | undefined
  let pausesInARow = 0

  async function waitForPause(): Promise<void> {
    while (pause && pause.until > Date.now()) {
      const wait = pause.until - Date.now()
      if (wait > maxPauseMs) throw pause.error
      await sleep(wait)
    }
  }

  return async (request, retries = retryCount) => {
    for (let attempt = 0; ; attempt++) {
      if (pause) await waitForPause()
      const pauseBefore = pause
      try {
        const result = await request()
        pausesInARow = 0
        return result
      } catch (error) {
        const { rateLimited, retryAfter = 0 } = readFailure(error)
        // Requests that were in flight together count as one refusal.
        if (rateLimited && (pause === pauseBefore || retryAfter > 0)) {
          if (pause === pauseBefore) pausesInARow++
          const wait = retryAfter + getRetryDelay(retryDelay, retryAfter ? 0 : pausesInARow)
          pause = { until: Math.max(Date.now() + wait, pause?.until ?? 0), error }
        }
        if (attempt >= retries || !(rateLimited || isTransient(error))) throw error
        if (!rateLimited) await sleep(getRetryDelay(retryDelay, attempt))
      }
    }
  }
}

/** Takes over a transport's retries. A call's own `retryCount` still holds. */
export function withBackoff(request: RequestFn, retries: RetryOptions | Backoff): RequestFn {
  const backoff = typeof retries === 'function' ? retries : createBackoff(retries)
  return (args, options) =>
    backoff(() => request(args, { ...options, retryCount: 0 }), options?.retryCount)
}
