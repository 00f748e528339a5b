import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import type { SessionClient } from '../networks/types.js'
import { requireScope } from './getSignInScope.js'
import { openSignIn } from './openSignIn.js'
import { signPermit } from './permit.js'
import { openStore } from './storage.js'
import type { SignedIn, SignInParameters } from './types.js'

/**
 * Asks the wallet for one signature, which costs no gas. A new key then reads every contract of the
 * scope as the account, with no prompt.
 *
 * @example
 * const signedIn = await signIn(client, { address })
 * const kernel = await readContract(signedIn.client, { abi, address, functionName: 'look' })
 */
export async function signIn(
  client: SessionClient,
  { address, expiresIn, storage }: SignInParameters,
): Promise<SignedIn> {
  const throwIfEnded = () => {
    if (client.signal?.aborted) throw client.signal.reason
  }
  const scope = await requireScope(client, address)
  throwIfEnded()
  const privateKey = generatePrivateKey()
  const key = privateKeyToAddress(privateKey)
  const permit = await signPermit(client, { scope, key, kind: 'reads', expiresIn })
  // The user may have changed account while the prompt was open.
  throwIfEnded()
  const store = openStore(storage, client, scope)
  const isStored = await store.write({ privateKey, permit })
  return openSignIn(client, { privateKey, permit }, isStored ? store : undefined)
}
