import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import { getWalletScope } from '../query/walletScope.js'
import { toMessage } from '../utils/classifyError.js'
import type { Connected } from './getConnectionState.js'

const firstRetryMs = 250
const maxRetryMs = 4_000

/** The progress of creating the wallet client for one account on one chain. */
export type ClientSetup = {
  connection: Connected
  walletClient: SessionClient | null
  error: string | null
  /** Stops retrying, and closes the client's scope, which removes its private results. */
  stop(): void
}

/** Calls `create` until it succeeds, so that a stopped node or a locked wallet can come back. */
export function startClientSetup(
  connection: Connected,
  create: () => Promise<SessionClient>,
  onChange: (setup: ClientSetup) => void,
): ClientSetup {
  let isStopped = false
  let timer: ReturnType<typeof setTimeout> | undefined
  const setup: ClientSetup = {
    connection,
    walletClient: null,
    error: null,
    stop() {
      isStopped = true
      clearTimeout(timer)
      if (setup.walletClient) getWalletScope(setup.walletClient).close()
    },
  }

  async function run(retryMs: number) {
    const outcome = await create().then(
      (walletClient) => ({ walletClient, error: null }),
      (error: unknown) => ({ walletClient: null, error: toMessage(error) }),
    )
    if (isStopped) return
    if (!outcome.walletClient) timer = setTimeout(run, retryMs, Math.min(retryMs * 2, maxRetryMs))
    onChange(Object.assign(setup, outcome))
  }

  void run(firstRetryMs)
  return setup
}
