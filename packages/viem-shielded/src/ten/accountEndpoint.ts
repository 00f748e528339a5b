import { ViewingKeyRequiredError } from './errors.js'
import type { AuthorizedKey, Backend, Endpoint, KeyHolder } from './types.js'

/** The methods whose answer depends on who asks. The others go without the key. */
const personal =
  /^(eth_(call|estimateGas|getLogs|getStorageAt|get(Raw)?Transaction\w+|sendRawTransaction\w*|fillTransaction)|scan_getPersonalTransactions)$/

/**
 * The chain as the holder's account sees it. It never prompts: `signSilently` is given only for an
 * account that needs none. With no key it throws, since a stranger's answer would be a wrong one.
 */
export function createAccountEndpoint(
  backend: Backend,
  holder: KeyHolder,
  signSilently: (() => Promise<AuthorizedKey>) | undefined,
): Endpoint {
  async function getKey(): Promise<AuthorizedKey> {
    const key = holder.key ?? (holder.status === 'revoked' ? undefined : await signSilently?.())
    if (!key) throw new ViewingKeyRequiredError()
    return key
  }

  async function withKey<result>(use: (key: AuthorizedKey) => Promise<result>): Promise<result> {
    const key = await getKey()
    try {
      return await use(key)
    } catch (error) {
      if (!(error instanceof ViewingKeyRequiredError)) throw error
      // The gateway has lost the token, and so did nothing with the request.
      holder.forget(key)
      return use(await getKey())
    }
  }

  return {
    request(request) {
      if (!personal.test(request.method)) return backend.anonymous.request(request)
      return withKey(async (key) => {
        const result = await key.request(request)
        // No answer lands after a revocation, but the hash of a sent transaction must not be lost.
        if (holder.key === key || request.method.includes('_send')) return result
        throw new ViewingKeyRequiredError()
      })
    },
    subscribe(subscription) {
      if (subscription.params[0] !== 'logs') return backend.anonymous.subscribe(subscription)
      return withKey(async (key) => {
        const running = await key.subscribe({
          ...subscription,
          onData: (data) => holder.key === key && subscription.onData(data),
          onError: (error) => holder.key === key && subscription.onError?.(error),
        })
        const stop = holder.subscribe(() => {
          if (holder.key === key) return
          unsubscribe()
          subscription.onError?.(new ViewingKeyRequiredError())
        })
        let ending: unknown
        function unsubscribe(): unknown {
          stop()
          ending ??= Promise.resolve(running.unsubscribe()).catch(() => {})
          return ending
        }
        return { subscriptionId: running.subscriptionId, unsubscribe }
      })
    },
  }
}
