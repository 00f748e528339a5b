import type { Client, Hex } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { getChainId } from 'viem/actions'
import { getPublicClient } from '../../clients/types.js'
import { toNodeError } from '../../errors/toSafeError.js'
import { getNetwork } from '../../networks/getNetwork.js'
import type {
  BlockOptions,
  PlaintextRequest,
  SessionContext,
  ShieldedSession,
} from '../../networks/types.js'

const sessions = new WeakMap<Client, Promise<ShieldedSession>>()

async function connect(publicClient: Client): Promise<ShieldedSession> {
  const account = privateKeyToAccount(generatePrivateKey())
  const chain = publicClient.chain ?? { id: await getChainId(publicClient) }
  const wallet = { ...publicClient, account, chain } as SessionContext['wallet']
  return getNetwork(wallet.chain).connect({ wallet, publicClient, prompts: false })
}

/**
 * A call that is sealed like a signed read, but signed by a throwaway key. It needs no wallet and
 * no prompt, and keeps secret arguments and results off the wire.
 */
export async function anonymousCall(
  client: Client,
  request: PlaintextRequest & BlockOptions,
): Promise<Hex> {
  const publicClient = getPublicClient(client)
  const session =
    sessions.get(publicClient) ??
    connect(publicClient).catch((error) => {
      sessions.delete(publicClient)
      throw toNodeError(error)
    })
  sessions.set(publicClient, session)
  return (await session).call(request, {})
}
