import { createClient, type Transport } from 'viem'
import { withBackoff } from '../endpoint/backoff.js'
import { getFullEndpoint } from '../endpoint/getEndpoint.js'
import { toSafeRpc } from '../endpoint/rpc.js'
import { WrongChainError } from '../errors/node.js'
import type { FillOptions, SessionContext, ShieldedSession } from '../networks/types.js'
import type { ViewingKeySignatureType } from '../protocol/ten/types.js'
import { createAccountView } from '../transactions/accountView.js'
import { type PlainWrite, sendPlainTransaction } from '../transactions/sendPlainTransaction.js'
import { notify } from '../utils/notify.js'
import { routeRequests } from '../wallet/routeRequests.js'
import { createAccountEndpoint } from './accountEndpoint.js'
import { checkRequest, fill, simulate } from './calls.js'
import { findTransactionByNonce } from './findTransactionByNonce.js'
import { getBackend } from './getBackend.js'
import { openKeyHolder } from './keyHolder.js'
import type { ViewingKeyStorage } from './storage.js'
import { toTransport } from './transport.js'

export type Settings = {
  signatureType: ViewingKeySignatureType
  storage: ViewingKeyStorage | undefined
}

export async function createTenSession(
  { wallet, publicClient, prompts }: SessionContext,
  { signatureType, storage }: Settings,
): Promise<ShieldedSession> {
  const { account, chain } = wallet
  const backend = await getBackend(publicClient)
  // The account's requests go to the same endpoint as the public client's, so they pause together.
  const { backoff, freshReads } = getFullEndpoint(publicClient)
  const requestAnonymously = withBackoff(backend.anonymous.request, backoff)
  const [, chainId] = await Promise.all([
    backend.check(),
    requestAnonymously({ method: 'eth_chainId' }).then(Number, (error: Error) => error),
  ])
  if (chainId instanceof Error) throw chainId
  if (chainId !== chain.id) throw new WrongChainError('node', chain.id, chainId)

  const holder = await openKeyHolder(backend, { account: account.address, chainId }, storage)
  const authorize = () => holder.authorize(wallet, signatureType)
  const { request, subscribe } = createAccountEndpoint(
    backend,
    holder,
    prompts ? undefined : authorize,
  )
  const view = { request: freshReads.wrap(withBackoff(request, backoff)), subscribe }
  const findTransaction = (nonce: number) => findTransactionByNonce(view, account.address, nonce)
  const { key, name, type, url } = publicClient.transport
  const transport: Transport = () =>
    toTransport({ key, name, canSubscribe: type === 'webSocket', url }, view, backend)
  const routed = createClient({ account, chain, transport: routeRequests(wallet, transport) })

  async function fillAsAccount(request: PlainWrite, options?: FillOptions | undefined) {
    await authorize()
    return fill(view, account.address, request, options)
  }

  return {
    transport,
    writePrompts: prompts,
    findTransaction,
    viewingKey: {
      getStatus: () => holder.status,
      authorize: async () => void (await authorize()),
      revoke: () => holder.revoke(),
    },
    // After a revocation even a silent signer waits to be asked, or its watchers would undo that.
    readPrompts: () => !holder.key && (prompts || holder.status === 'revoked'),
    subscribe: (listener) => holder.subscribe(listener),
    async call(request, { onSealed, ...security }) {
      checkRequest(request, security)
      await authorize()
      onSealed?.({ to: request.to, data: '0x' })
      return simulate(view, 'eth_call', account.address, request)
    },
    async estimateGas(request, security) {
      checkRequest(request, security)
      await authorize()
      return BigInt(await simulate(view, 'eth_estimateGas', account.address, request))
    },
    fill: fillAsAccount,
    async send(write, { onSealed, ...security }) {
      checkRequest(write, security)
      const rpc = toSafeRpc(view)
      const own = createAccountView(publicClient, account.address, { rpc, findTransaction })
      let gas: bigint | undefined
      const fill = async (...request: Parameters<typeof fillAsAccount>) => {
        const filled = await fillAsAccount(...request)
        gas = filled.gas
        return filled
      }
      const context = { wallet: routed, view: own, prompts, fill }
      const hash = await sendPlainTransaction(context, write as PlainWrite)
      const nonce = own.sender.find(hash)?.nonce
      notify(() => onSealed?.({ to: write.to, data: '0x', gas, nonce, value: write.value }))
      return hash
    },
    openTransaction: ({ input }) => input,
  }
}
