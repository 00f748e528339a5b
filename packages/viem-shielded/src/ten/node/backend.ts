import { type Chain, createClient, custom } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { createBackoff, type RetryOptions } from '../../endpoint/backoff.js'
import { toRpc } from '../../endpoint/rpc.js'
import { createViewingKey, readViewingKey, type ViewingKey } from '../createViewingKey.js'
import { throwSafely } from '../errors.js'
import type { AuthorizedKey, Backend, Endpoint } from '../types.js'
import { connectEnclave, fetchEnclaveKey, type NodeRpc } from './enclave.js'
import { type Sockets, subscribeToNode } from './subscribe.js'
import { translate, type Viewer } from './translate.js'

type Connection = Parameters<typeof toRpc>[0] & RetryOptions

/** A node, and the endpoint of a viewing key on it. */
export type NodeBackend = Backend & { open(viewingKey: ViewingKey): Endpoint }

export function createNodeBackend(
  connection: Connection,
  sockets: Sockets,
  given?: ViewingKey | undefined,
): NodeBackend {
  const rpc: NodeRpc = (method, params) =>
    toRpc(connection)(method, params as unknown[], true).catch(throwSafely)

  const backoff = createBackoff(connection)

  const toViewer = (viewingKey: ViewingKey): Viewer => ({
    enclave: connectEnclave(rpc, viewingKey),
    account: viewingKey.account,
  })
  const toEndpoint = (getViewer: () => Promise<Viewer>): Endpoint => ({
    request: (request) => translate(rpc, getViewer, request),
    subscribe: (subscription) => subscribeToNode(rpc, sockets, getViewer, subscription),
  })

  /** A node keeps no list of keys, so to revoke one is to forget it. */
  function open(viewingKey: ViewingKey): AuthorizedKey {
    const viewer = toViewer(viewingKey)
    return { ...toEndpoint(async () => viewer), secret: viewingKey, revoke: async () => {} }
  }

  /** A node wants a viewing key even for a public balance, so a throwaway account signs for one. */
  let anonymousViewer: Viewer | undefined
  async function getAnonymousViewer(): Promise<Viewer> {
    if (anonymousViewer) return anonymousViewer
    const account = privateKeyToAccount(generatePrivateKey())
    const chain = { id: Number(await rpc('ten_chainId')) } as Chain
    const signer = createClient({ account, chain, transport: custom(connection) })
    anonymousViewer = toViewer(await createViewingKey(signer))
    return anonymousViewer
  }

  return {
    storageId: 'node',
    keyHolders: new Map(),
    anonymous: toEndpoint(getAnonymousViewer),
    open,
    getConfiguredSecret: () => given,
    check: async () => void (await backoff(() => fetchEnclaveKey(rpc))),
    authorize: async (wallet, signatureType) =>
      open(await createViewingKey(wallet, { signatureType })),
    async restore(secret, owner) {
      const viewingKey = await readViewingKey(secret, owner)
      return viewingKey && open(viewingKey)
    },
  }
}
