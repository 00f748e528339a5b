import { NodeUnreachableError, RateLimitError } from '../errors/node.js'
import { ViewingKeyRequiredError } from './errors.js'
import { isSend } from './transport.js'
import type { AuthorizedKey, Backend, Endpoint, Owner } from './types.js'

/** An account's key on each member that it has one for. */
type Keys = Map<Backend, AuthorizedKey>

const isUnavailable = (error: unknown) =>
  error instanceof NodeUnreachableError || error instanceof RateLimitError

/**
 * Several nodes or gateways as one, for viem's `fallback`. Requests stay with a member until it is
 * unavailable. Nodes share one viewing key. Each gateway has its own token, which the account signs
 * for when that gateway is first needed, and which no other member is ever shown.
 */
export function createFallbackBackend(members: readonly Backend[]): Backend {
  /** The member that last answered comes first. */
  const order = [...members]
  const keysByAccount = new Map<string, Keys>()

  /** With `once`, a failure only moves the next request to the next member. */
  async function tryEach<result>(
    attempt: (member: Backend, failure: unknown) => Promise<result>,
    { candidates = order, once = false } = {},
  ): Promise<result> {
    let failure: unknown
    for (const member of [...candidates]) {
      try {
        return await attempt(member, failure)
      } catch (error) {
        if (!isUnavailable(error)) throw error
        order.push(...order.splice(order.indexOf(member), 1))
        if (once) throw error
        failure ??= error
      }
    }
    throw failure
  }

  function getKeys(account: string): Keys {
    const keys = keysByAccount.get(account.toLowerCase()) ?? new Map()
    keysByAccount.set(account.toLowerCase(), keys)
    return keys
  }

  /** A member with a key gets a second try before the account is asked to sign for another. */
  function signedFirst(keys: Keys): Backend[] {
    const signed = order.filter((member) => keys.has(member))
    const others = order.filter((member) => !keys.has(member))
    return others.length > 0 ? [...signed, ...signed, ...others] : signed
  }

  function open(keys: Keys): AuthorizedKey {
    async function withKey<result>(
      use: (endpoint: Endpoint) => Promise<result>,
      once = false,
    ): Promise<result> {
      return tryEach(
        async (member, failure) => {
          const key = keys.get(member)
          if (!key) {
            // A rate limit passes, so it is not worth a new signature.
            if (failure instanceof RateLimitError) throw failure
            await member.check()
            throw new ViewingKeyRequiredError()
          }
          return use(key).catch((error) => {
            if (error instanceof ViewingKeyRequiredError && keys.get(member) === key)
              keys.delete(member)
            throw error
          })
        },
        { candidates: signedFirst(keys), once },
      )
    }
    const own = [...keys]
    return {
      request: (request) => withKey((key) => key.request(request), isSend(request)),
      subscribe: (subscription) => withKey((key) => key.subscribe(subscription)),
      secret: members.map((member) => keys.get(member)?.secret),
      async revoke() {
        for (const [member, key] of own) if (keys.get(member) === key) keys.delete(member)
        const results = await Promise.allSettled(own.map(([, key]) => key.revoke()))
        for (const result of results) if (result.status === 'rejected') throw result.reason
      },
    }
  }

  /** Gives a new key to the members that can use it too. */
  async function share(keys: Keys, source: Backend, key: AuthorizedKey, owner: Owner) {
    keys.set(source, key)
    for (const member of members) {
      if (member === source || member.storageId !== source.storageId) continue
      const copy = await member.restore(key.secret, owner).catch(() => undefined)
      if (copy) keys.set(member, copy)
    }
  }

  const gateways = () => order.filter((member) => member.getWalletRpcUrl)

  return {
    storageId: 'fallback',
    members,
    keyHolders: new Map(),
    anonymous: {
      request: (request) =>
        tryEach((member) => member.anonymous.request(request), { once: isSend(request) }),
      subscribe: (subscription) => tryEach((member) => member.anonymous.subscribe(subscription)),
    },
    getConfiguredSecret: () => members.map((member) => member.getConfiguredSecret()),
    check: () => tryEach((member) => member.check()),
    async authorize(wallet, signatureType) {
      const owner = { account: wallet.account.address, chainId: wallet.chain.id }
      const keys = getKeys(owner.account)
      // The member is chosen before the prompt, so that one request never opens two.
      const member = await tryEach((next) => next.check().then(() => next), {
        candidates: signedFirst(keys),
      })
      if (!keys.has(member))
        await share(keys, member, await member.authorize(wallet, signatureType), owner)
      return open(keys)
    },
    async restore(secrets, owner) {
      const keys = getKeys(owner.account)
      await Promise.all(
        members.map(async (member, index) => {
          const key = await member
            .restore((secrets as unknown[])[index], owner)
            .catch((error) => (isUnavailable(error) ? undefined : Promise.reject(error)))
          if (key) await share(keys, member, key, owner)
        }),
      )
      return keys.size > 0 ? open(keys) : undefined
    },
    ...(gateways().length > 0 && {
      getWalletRpcUrl: (account) =>
        tryEach(async (member) => (await member.getWalletRpcUrl?.(account)) as string, {
          candidates: gateways(),
        }),
    }),
  }
}
