import type { ChainDecoder } from '@shieldkit/evm/decode'
import type { Address, Client } from 'viem'
import type { Contract, View } from '../types.js'

export type Rpc = <result>(method: string, ...params: unknown[]) => Promise<result>

/** Where one view gets its facts. A view can't show what its source can't ask for. */
export type Source = {
  view: View
  isTen: boolean
  /** Whether the node has the test methods. A public one does not. */
  isDev: boolean
  /** The node itself, for its test methods and TEN's `scan_` methods. */
  node: Rpc
  /** Ethereum's methods, as a stranger. */
  plain: Rpc
  /** In the account's view, once it can sign. On TEN, its requests carry its viewing key. */
  viewer?: { address: Address; rpc: Rpc; decrypt(hash: Address): Promise<Address> } | undefined
  decoder: ChainDecoder<Contract>
}

/** Newest first. `next` is where the page after starts, or `null` at the end. */
export type Page<item> = { items: item[]; next: number | null; total?: number }

export function toRpc(client: Pick<Client, 'request'>): Rpc {
  // The one untyped edge: viem's schema has neither our test methods nor TEN's.
  return (method, ...params) => client.request({ method, params } as never) as Promise<never>
}

/** `undefined` where TEN's access rules refuse. Any other failure is no proof of privacy. */
export function unlessPrivate<result>(request: Promise<result>): Promise<result | undefined> {
  return request.catch((error: Error) => {
    if (/not authorised|not supported for this contract/.test(error.message)) return undefined
    throw error
  })
}
