import type { Address, Client, Hash, Hex } from 'viem'
import type { SealedRequest } from '../../networks/types.js'

/** A finished contract call. It holds the plaintext, so it is for the account's own eyes. */
export type ObservedCall = {
  kind: 'read' | 'write'
  /** The sender. A transparent read has none. */
  account: Address | undefined
  address: Address
  functionName: string
  args: readonly unknown[]
  /** The plaintext calldata. */
  data: Hex
  /** Whether it was sent encrypted. */
  shielded: boolean
  /** The shielded call as the chain sees it. It is absent if the call failed before signing. */
  sealed?: SealedRequest | undefined
  /** The names, or else positions, of the shielded arguments that went in the clear. */
  exposed: string[]
  result?: unknown
  hash?: Hash | undefined
  error?: Error | undefined
}

type Watcher = { uid: string; onCall: (call: ObservedCall) => void }

const watchers = new Set<Watcher>()

/**
 * Reports each contract read and write of a client once it has finished. It returns the way to stop.
 *
 * @example
 * const unwatch = watchCalls(client, { onCall: (call) => calls.push(call) })
 */
export function watchCalls(
  client: Pick<Client, 'uid'>,
  { onCall }: Pick<Watcher, 'onCall'>,
): () => void {
  const watcher = { uid: client.uid, onCall }
  watchers.add(watcher)
  return () => void watchers.delete(watcher)
}

export function reportCall(client: Pick<Client, 'uid'>, call: ObservedCall): void {
  for (const { uid, onCall } of watchers) {
    if (uid !== client.uid) continue
    try {
      onCall(call)
    } catch {
      // A watcher's fault must not make a sent write look failed.
    }
  }
}
