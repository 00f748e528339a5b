import type { SessionClient } from '../networks/types.js'
import { getSignInScope } from './getSignInScope.js'
import { openSignIn } from './openSignIn.js'
import { openStore } from './storage.js'
import type { SignedIn, SignInParameters } from './types.js'

/**
 * The sign-in that `signIn` left in a storage, if it has not expired. It never prompts.
 *
 * @example
 * const signedIn = await restoreSignIn(client, { address, storage: sessionStorage })
 */
export async function restoreSignIn(
  client: SessionClient,
  { address, storage }: SignInParameters,
): Promise<SignedIn | undefined> {
  const scope = storage && (await getSignInScope(client, { address }))
  if (!scope) return undefined
  const store = openStore(storage, client, scope)
  const credentials = await store.read()
  return credentials && openSignIn(client, credentials, store)
}
