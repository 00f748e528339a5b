import type { Client } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { SignedOutError } from '../errors/signIn.js'
import type { SessionClient, ShieldedSession } from '../networks/types.js'
import { setBackgroundTimeout } from '../utils/setBackgroundTimeout.js'
import { connectKey } from './connectKey.js'
import { createScopeLookup } from './createScopeLookup.js'
import type { Credentials, SignInStore } from './storage.js'
import type { SignedIn } from './types.js'
import { withPermit } from './withPermit.js'

/** Starts reading with a key and its permit. `store` is given only if it holds them. */
export async function openSignIn(
  owner: SessionClient,
  { privateKey, permit }: Credentials,
  store: SignInStore | undefined,
): Promise<SignedIn> {
  const { scope, expiresAt } = permit
  const key = await connectKey(owner, privateKeyToAccount(privateKey))
  const scopes = createScopeLookup(owner)
  const controller = new AbortController()
  const { signal } = controller
  const timer = setBackgroundTimeout(giveUp, expiresAt - Date.now())

  function end(reason: unknown) {
    clearTimeout(timer)
    owner.signal?.removeEventListener('abort', endWithOwner)
    controller.abort(reason)
  }
  const endWithOwner = () => end(owner.signal?.reason)
  owner.signal?.addEventListener('abort', endWithOwner)
  if (owner.signal?.aborted) endWithOwner()

  /** Ends a sign-in that can't go on. The storage may hold a newer one by now, from another tab. */
  function giveUp() {
    end(new SignedOutError())
    const clearOwn = async () => (await store?.read())?.privateKey === privateKey && store?.clear()
    clearOwn().catch(() => {})
  }

  const permitted = withPermit(key.session, { getPermit: () => permit, onRefused: giveUp })
  const call: ShieldedSession['call'] = async (request, options) => {
    // A timer is late after a device has slept.
    if (expiresAt <= Date.now() || (await store?.isCleared())) giveUp()
    if (signal.aborted) throw signal.reason
    const isCovered = (await scopes.get(request.to)) === scope
    if (!isCovered) return owner.session.call(request, options)
    return permitted.call(request, {
      ...options,
      onSealed: (sealed) => options.onSealed?.({ ...sealed, signedBy: key.account.address }),
    })
  }
  const viewer = { ...owner, session: { ...owner.session, call }, signal }
  return {
    client: (owner as Client).extend(() => ({ viewer })) as Client as SessionClient,
    scope,
    expiresAt,
    signal,
    async signOut() {
      end(new SignedOutError())
      await store?.clear()
    },
  }
}
