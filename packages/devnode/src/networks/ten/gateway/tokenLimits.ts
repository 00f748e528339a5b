import { parseToken } from '@shieldkit/viem-shielded/internal'
import type { Hex } from 'viem'
import { codes, RpcError, refuse } from '../../../errors.js'
import type { RpcApi } from '../../../rpc/types.js'
import { findToken } from './url.js'

const maxInFlight = 3
const maxWorkMs = 10_000
const windowMs = 60_000
const timeoutMs = 20_000
/** Stands for the trip from a gateway to its node. Without it, requests would never overlap. */
const relayMs = 10

type Usage = { inFlight: number; work: { endedAt: number; ms: number }[] }

/** A real gateway's limits on each token. The dev node's own methods are exempt. */
export function limitTokens(): NonNullable<RpcApi['admit']> {
  const usages = new Map<Hex, Usage>()

  /** Forgets work that has left the window, and so bounds the memory that made-up tokens take. */
  function prune(): void {
    for (const [token, usage] of usages) {
      while ((usage.work[0]?.endedAt ?? Number.POSITIVE_INFINITY) <= Date.now() - windowMs)
        usage.work.shift()
      if (usage.inFlight === 0 && usage.work.length === 0) usages.delete(token)
    }
  }

  async function relay(usage: Usage, run: () => Promise<unknown>): Promise<unknown> {
    usage.inFlight++
    await new Promise((resolve) => setTimeout(resolve, relayMs))
    const startedAt = Date.now()
    return run().finally(() => {
      usage.inFlight--
      const endedAt = Date.now()
      if (endedAt > startedAt) usage.work.push({ endedAt, ms: endedAt - startedAt })
    })
  }

  return async (method, { url }, run) => {
    const token = parseToken(findToken(url))
    if (!token || !/^(eth|net)_/.test(method)) return run()
    prune()
    const usage = usages.get(token) ?? { inFlight: 0, work: [] }
    usages.set(token, usage)
    const workMs = usage.work.reduce((sum, { ms }) => sum + ms, 0)
    if (usage.inFlight >= maxInFlight || workMs >= maxWorkMs) refuse('rate limit exceeded')

    let timer: ReturnType<typeof setTimeout> | undefined
    // As on TEN, the request still runs after this answer, so a send may go through.
    const timeout = new Promise((_, reject) => {
      const busy = () => reject(new RpcError(codes.refused, 'server busy. please retry later'))
      timer = setTimeout(busy, timeoutMs)
    })
    return Promise.race([relay(usage, run), timeout]).finally(() => clearTimeout(timer))
  }
}
