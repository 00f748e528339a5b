import { type Chain, createClient, custom } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { toAsk } from '../../utils/ask.js'
import { createViewingKey, readViewingKey, type ViewingKey } from '../createViewingKey.js'
import { throwSafely } from '../errors.js'
import type { Access, Endpoint, Key } from '../types.js'
import { type AskNode, connectEnclave, fetchEnclaveKey } from './enclave.js'
import { type Sockets, subscribeToNode } from './subscribe.js'
import { translate, type Viewer } from './translate.js'

type Connection = Parameters<typeof toAsk>[0]

/** A node, and the endpoint of a viewing key on it. */
export type NodeAccess = Access & { open(viewingKey: ViewingKey): Endpoint }

export function createNodeAccess(
  connection: Connection,
  sockets: Sockets,
  given?: ViewingKey | undefined,
): NodeAccess {
  const ask: AskNode = (method, params, once) =>
    toAsk(connection)(method, params as unknown[], once).catch(throwSafely)

  const toViewer = (viewingKey: ViewingKey): Viewer => ({
    enclave: connectEnclave(ask, viewingKey),
    account: viewingKey.account,
  })
  const toEndpoint = (getViewer: () => Promise<Viewer>): Endpoint => ({
    request: (request) => translate(ask, getViewer, request),
    subscribe: (subscription) => subscribeToNode(ask, sockets, getViewer, subscription),
  })

  /** A node keeps no list of keys, so to revoke one is to forget it. */
  function open(viewingKey: ViewingKey): Key {
    const viewer = toViewer(viewingKey)
    return { ...toEndpoint(async () => viewer), secret: viewingKey, revoke: async () => {} }
  }

  /** Even a public balance needs some requester, so this one is made up. */
  let stranger: Viewer | undefined
  async function getStranger(): Promise<Viewer> {
    if (stranger) return stranger
    const account = privateKeyToAccount(generatePrivateKey())
    const chain = { id: Number(await ask('ten_chainId')) } as Chain
    const signer = createClient({ account, chain, transport: custom(connection) })
    stranger = toViewer(await createViewingKey(signer))
    return stranger
  }

  return {
    place: 'node',
    anonymous: toEndpoint(getStranger),
    open,
    getGivenSecret: () => given,
    check: async () => void (await fetchEnclaveKey(ask)),
    authorize: async (wallet, signatureType) =>
      open(await createViewingKey(wallet, { signatureType })),
    async restore(secret, owner) {
      const viewingKey = await readViewingKey(secret, owner)
      return viewingKey && open(viewingKey)
    },
  }
}
