import { withRetry } from 'viem'
import { WalletChangedError } from '../errors.js'
import { toMessage } from '../utils/classifyError.js'
import type { AccountSelection } from './getWalletSelection.js'
import type { Owner } from './owner.js'

/** The progress of creating the clients for one account on one chain. */
export type ClientSetup = {
  selection: AccountSelection
  owner: Owner | null
  error: string | null
  /** Stops retrying and ends the clients, which removes their private results. */
  stop(): void
}

/** Calls `create` until it succeeds, so that a stopped node or a locked wallet can come back. */
export function startClientSetup(
  selection: AccountSelection,
  create: (signal: AbortSignal) => Promise<Owner>,
  onChange: (setup: ClientSetup) => void,
): ClientSetup {
  const controller = new AbortController()
  const { signal } = controller
  const stop = () => controller.abort(new WalletChangedError())
  const setup: ClientSetup = { selection, owner: null, error: null, stop }

  function report(owner: Owner | null, error: string | null) {
    if (signal.aborted) return
    setup.owner = owner
    setup.error = error
    onChange(setup)
  }

  void withRetry(async () => (signal.aborted ? null : create(signal)), {
    retryCount: Number.POSITIVE_INFINITY,
    delay: ({ count }) => Math.min(250 * 2 ** count, 4_000),
    shouldRetry({ error }) {
      report(null, toMessage(error))
      return true
    },
  }).then((owner) => report(owner, null))
  return setup
}
