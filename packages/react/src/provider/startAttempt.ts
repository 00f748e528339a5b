import type { ShieldedWalletClient } from '@shieldkit/viem-shielded'
import { retireWalletClient } from '../query/privateCache.js'
import { toMessage } from '../utils/classifyError.js'
import type { ConnectedTarget } from './getTarget.js'

const firstRetryMs = 250
const longestRetryMs = 4_000

/** The making of one wallet client, for one account on one chain. */
export type Attempt = {
  target: ConnectedTarget
  walletClient: ShieldedWalletClient | null
  error: string | null
  /** Stops trying, and drops every private result of the client. */
  end(): void
}

/** Calls `create` until it succeeds, so that a stopped node or a locked wallet can come back. */
export function startAttempt(
  target: ConnectedTarget,
  create: () => Promise<ShieldedWalletClient>,
  onChange: (attempt: Attempt) => void,
): Attempt {
  let ended = false
  let timer: ReturnType<typeof setTimeout> | undefined
  const attempt: Attempt = {
    target,
    walletClient: null,
    error: null,
    end() {
      ended = true
      clearTimeout(timer)
      if (attempt.walletClient) retireWalletClient(attempt.walletClient)
    },
  }

  async function run(retryMs: number) {
    const outcome = await create().then(
      (walletClient) => ({ walletClient, error: null }),
      (error: unknown) => ({ walletClient: null, error: toMessage(error) }),
    )
    if (ended) return
    if (!outcome.walletClient)
      timer = setTimeout(run, retryMs, Math.min(retryMs * 2, longestRetryMs))
    onChange(Object.assign(attempt, outcome))
  }

  void run(firstRetryMs)
  return attempt
}
