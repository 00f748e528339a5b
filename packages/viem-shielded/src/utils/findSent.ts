import type { Hash } from 'viem'
import { NodeUnreachableError } from '../errors/node.js'
import type { Rpc } from './rpc.js'

/**
 * Settles a send that failed. Perhaps only the answer was lost, or a proxy sent it twice and the
 * refusal is of the copy. It gives the hash if the node has the write, and nothing if it surely
 * refused it.
 */
export async function findSent(rpc: Rpc, hash: Hash, error: Error): Promise<Hash | undefined> {
  const known = await rpc('eth_getTransactionByHash', [hash]).catch(() => undefined)
  if (known) return hash
  if (known === null && !(error instanceof NodeUnreachableError)) return undefined
  throw new NodeUnreachableError(undefined, hash)
}
