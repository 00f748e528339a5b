import { ShieldedError } from '../errors/base.js'
import { NodeUnreachableError } from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { readFailure } from './failures.js'
import type { RequestFn } from './rpc.js'

/** A viem transport's own settings. */
export type RetryOptions = { retryCount?: number | undefined; retryDelay?: number | undefined }

/** Runs a request, and again after a failure that may pass. It throws the last failure as it came. */
export type Backoff = <result>(
  request: () => Promise<result>,
  retryCount?: number | undefined,
) => Promise<result>

/** The pause that a rate limit has asked for. All clients of a node share it. */
export type Throttle = { pause?: { until: number; error: unknown }; pausesInARow: number }

/** A caller is told of a longer pause at once, and does not wait for it. */
const maxPauseMs = 30_000

/** The failures that viem retries. */
function isTransient(error: unknown): boolean {
  const { kind, code, status } = readFailure(error)
  if (error instanceof ShieldedError) return error instanceof NodeUnreachableError
  if (kind === 'rangeTooWide') return false
  if (status) return status >= 500 || [403, 408, 413].includes(status)
  return [undefined, -32005, -32603].includes(code)
}

/** Retries for one endpoint. A rate limit pauses all of its requests, not just the refused one. */
export function createBackoff(
  { retryCount = 3, retryDelay = 150 }: RetryOptions,
  throttle: Throttle = { pausesInARow: 0 },
): Backoff {
  async function waitForPause(): Promise<void> {
    while (throttle.pause && throttle.pause.until > Date.now()) {
      const wait = throttle.pause.until - Date.now()
      if (wait > maxPauseMs) throw throttle.pause.error
      await sleep(wait)
    }
  }

  return async (request, retries = retryCount) => {
    for (let attempt = 0; ; attempt++) {
      if (throttle.pause) await waitForPause()
      const pauseBefore = throttle.pause
      try {
        const result = await request()
        throttle.pausesInARow = 0
        return result
      } catch (error) {
        const { kind, retryAfter = 0 } = readFailure(error)
        const isLimited = kind === 'rateLimited'
        // Requests that were in flight together count as one refusal.
        const isFirst = throttle.pause === pauseBefore
        if (isLimited && (isFirst || retryAfter > 0)) {
          if (isFirst) throttle.pausesInARow++
          const delay = getRetryDelay(retryDelay, retryAfter ? 0 : throttle.pausesInARow)
          const until = Math.max(Date.now() + retryAfter + delay, throttle.pause?.until ?? 0)
          throttle.pause = { until, error }
        }
        if (attempt >= retries || !(isLimited || isTransient(error))) throw error
        if (!isLimited) await sleep(getRetryDelay(retryDelay, attempt))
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
