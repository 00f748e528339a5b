import type { Hex } from 'viem'
import type { SessionClient, ShieldedSession } from '../../networks/types.js'

/** The session's `call`. Once the client has ended, a result or a revert could reach the next account. */
export async function callAsAccount(
  { session, signal }: SessionClient,
  ...request: Parameters<ShieldedSession['call']>
): Promise<Hex> {
  function throwIfEnded() {
    if (signal?.aborted) throw signal.reason
  }
  throwIfEnded()
  return session.call(...request).finally(throwIfEnded)
}
