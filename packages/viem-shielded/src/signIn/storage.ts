import { type Address, type Hex, isAddressEqual, isHash } from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import type { SessionClient } from '../networks/types.js'
import { type Permit, parsePermit } from './permit.js'
import type { SignInStorage } from './types.js'

export type Credentials = { privateKey: Hex; permit: Permit }

/** One owner's sign-in to one scope. The storage's own errors are dropped: they may quote the key. */
export type SignInStore = {
  /** It removes an item that is damaged or has expired. */
  read(): Promise<Credentials | undefined>
  /** It gives whether the storage kept them. If not, the sign-in lasts as long as the page. */
  write(credentials: Credentials): Promise<boolean>
  /** Whether the item is gone, as after a sign-out in another tab. */
  isCleared(): Promise<boolean>
  clear(): Promise<void>
}

export function openStore(
  storage: SignInStorage | undefined,
  { chain, account }: SessionClient,
  scope: Address,
): SignInStore {
  const name = `shieldkit.signIn.v1.${chain.id}.${`${account.address}.${scope}`.toLowerCase()}`
  const get = async () => storage?.getItem(name)
  const set = async (text: string) => storage?.setItem(name, text)
  const remove = async () => void (await storage?.removeItem(name))

  function parse(text: string): Credentials | undefined {
    try {
      const stored: Partial<Credentials> = JSON.parse(text)
      const { privateKey } = stored
      const permit = parsePermit(stored.permit)
      if (!privateKey || !isHash(privateKey) || !permit) return undefined
      return isAddressEqual(permit.scope, scope) ? { privateKey, permit } : undefined
    } catch {
      return undefined
    }
  }

  return {
    async read() {
      const text = await get().catch(() => undefined)
      const credentials = text ? parse(text) : undefined
      if (text && !credentials) await remove().catch(() => {})
      return credentials
    },
    write: (credentials) =>
      set(JSON.stringify(credentials))
        .then(get)
        .then(Boolean, () => false),
    isCleared: () =>
      get().then(
        (text) => !text,
        () => false,
      ),
    clear: () =>
      remove().catch(() => {
        throw new InvalidParameterError(
          `This page is signed out, but the storage did not remove ${name}. Clear the site's data.`,
        )
      }),
  }
}
