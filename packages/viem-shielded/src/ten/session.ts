import { createClient, type TransactionRequest, type Transport } from 'viem'
import { WrongChainError } from '../errors/node.js'
import { toWalletError } from '../errors/toSafeError.js'
import type { SessionContext, ShieldedSession } from '../networks/types.js'
import type { ViewingKeySignatureType } from '../protocol/ten/types.js'
import type { Overrides } from '../utils/checkOptions.js'
import { routeRequests } from '../utils/routeRequests.js'
import { sendOnce } from '../utils/sendPlainTransaction.js'
import { createAccountEndpoint } from './accountEndpoint.js'
import { checkRequest, fill, simulate } from './calls.js'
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
  const [, chainId] = await Promise.all([
    backend.check(),
    backend.anonymous.request({ method: 'eth_chainId' }).then(Number, (error: Error) => error),
  ])
  if (chainId instanceof Error) throw chainId
  if (chainId !== chain.id) throw new WrongChainError('node', chain.id, chainId)

  const holder = await openKeyHolder(backend, { account: account.address, chainId }, storage)
  const authorize = () => holder.authorize(wallet, signatureType)
  const view = createAccountEndpoint(backend, holder, prompts ? undefined : authorize)
  const { key, name, type, url } = publicClient.transport
  const transport: Transport = () =>
    toTransport({ key, name, canSubscribe: type === 'webSocket', url }, view, backend)
  const sender = createClient({ account, chain, transport: routeRequests(wallet, transport) })

  return {
    transport,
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
    async fill(request) {
      await authorize()
      return fill(view, account.address, request)
    },
    async send(write, { onSealed, ...security }) {
      checkRequest(write, security)
      const {
        onPhase,
        estimate: _,
        account: __,
        chain: ___,
        ...request
      } = write as typeof write & Overrides
      onPhase?.('signing')
      await authorize()
      const filled = await fill(view, account.address, write as TransactionRequest)
      const transaction = { ...request, ...filled } as TransactionRequest
      const hash = await sendOnce(sender, transaction).catch((error) => {
        throw toWalletError(error, chain.id)
      })
      // A wallet signs and sends in one step, so only now is it known that the user agreed.
      onPhase?.('sending')
      const { gas, nonce } = filled
      onSealed?.({ to: write.to, data: '0x', gas, nonce, value: write.value })
      return hash
    },
    openTransaction: ({ input }) => input,
  }
}
