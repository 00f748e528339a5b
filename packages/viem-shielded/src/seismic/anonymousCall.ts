import type { Client, Hex } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { getChainId } from 'viem/actions'
import { toNodeError } from '../endpoint/errors.js'
import { getPublicClient } from '../endpoint/getPublicClient.js'
import { getConnectionState } from '../endpoint/state.js'
import type {
  BlockOptions,
  PlaintextRequest,
  SessionContext,
  ShieldedSession,
} from '../networks/types.js'
import { getNetwork } from './getNetwork.js'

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
  const session = await getConnectionState(getPublicClient(client), connect).catch((error) =>
    Promise.reject(toNodeError(error)),
  )
  return session.call(request, {})
}
