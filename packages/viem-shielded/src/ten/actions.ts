import type { Address, Client } from 'viem'
import { getPublicClient, type SessionClient } from '../clients/types.js'
import { RequestFailedError } from '../errors/node.js'
import { toNodeError } from '../errors/toSafeError.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { SessionViewingKey } from '../networks/types.js'
import { toAsk } from '../utils/ask.js'

function getViewingKey({ session }: SessionClient): SessionViewingKey {
  if (session?.viewingKey) return session.viewingKey
  throw new InvalidParameterError('This needs a shielded wallet client on a TEN chain.')
}

/**
 * Asks for the one signature, unless the account has a viewing key. A read or a write would too.
 *
 * @example
 * await authorizeViewingKey(client)
 */
export async function authorizeViewingKey(client: SessionClient): Promise<void> {
  await getViewingKey(client).authorize()
}

/**
 * Forgets the account's viewing key, in memory and in storage, and has a gateway delete it. A node
 * has no revocation: there, a copy of the key goes on working.
 *
 * @example
 * await revokeViewingKey(client)
 */
export async function revokeViewingKey(client: SessionClient): Promise<void> {
  await getViewingKey(client).revoke()
}

export type SystemContracts = { tenSystemCalls: Address; publicCallbacks: Address }

/**
 * Where the randomness and the callbacks are. A node says so. A gateway does not, so there they
 * come from the chain's `contracts`.
 *
 * @example
 * const { tenSystemCalls, publicCallbacks } = await getSystemContracts(client)
 */
export async function getSystemContracts(client: Client): Promise<SystemContracts> {
  const { request } = getPublicClient(client)
  const config = await toAsk({ request })('ten_config', [], true).catch((error) => {
    const safe = toNodeError(error)
    if (!(safe instanceof RequestFailedError)) throw safe
  })
  const told = Object(Object(config).PublicSystemContracts)
  const listed = Object(client.chain?.contracts)
  const tenSystemCalls = told.TenSystemCalls ?? listed.tenSystemCalls?.address
  const publicCallbacks = told.PublicCallbacks ?? listed.publicCallbacks?.address
  if (tenSystemCalls && publicCallbacks) return { tenSystemCalls, publicCallbacks }
  throw new InvalidParameterError(
    "A gateway does not tell the system contracts' addresses. Ask a TEN node, or put tenSystemCalls and publicCallbacks in the chain's contracts.",
  )
}
