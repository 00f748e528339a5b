import { createClient, type TransactionRequest, type Transport } from 'viem'
import { sendOnce } from '../actions/wallet/sendTransaction.js'
import { routeRequests } from '../clients/routeRequests.js'
import { WrongChainError } from '../errors/node.js'
import { toWalletError } from '../errors/toSafeError.js'
import type { SessionContext, ShieldedSession } from '../networks/types.js'
import type { ViewingKeySignatureType } from '../protocol/viewingKey.js'
import type { Overrides } from '../utils/checkOptions.js'
import { checkRequest, fill, simulate } from './calls.js'
import { findAccess } from './findAccess.js'
import { KeyHolder } from './keyHolder.js'
import type { ViewingKeyStorage } from './storage.js'
import { toTransport } from './transport.js'
import { viewAs } from './viewAs.js'

export type Settings = {
  signatureType: ViewingKeySignatureType
  storage: ViewingKeyStorage | undefined
}

export async function createTenSession(
  { wallet, publicClient, prompts }: SessionContext,
  { signatureType, storage }: Settings,
): Promise<ShieldedSession> {
  const { account, chain } = wallet
  const access = await findAccess(publicClient)
  const [, chainId] = await Promise.all([
    access.check(),
    access.anonymous.request({ method: 'eth_chainId' }).then(Number, (error: Error) => error),
  ])
  if (chainId instanceof Error) throw chainId
  if (chainId !== chain.id) throw new WrongChainError('node', chain.id, chainId)

  const holder = await KeyHolder.open(access, { account: account.address, chainId }, storage)
  const authorize = () => holder.authorize(wallet, signatureType)
  const view = viewAs(access, holder, prompts ? undefined : authorize)
  const { key, name, type, url } = publicClient.transport
  const transport: Transport = () =>
    toTransport({ key, name, canSubscribe: type === 'webSocket', url }, view, access)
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
