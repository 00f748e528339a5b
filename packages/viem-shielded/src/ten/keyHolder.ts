import type { ViewingKeyStatus } from '../networks/types.js'
import type { ViewingKeySignatureType } from '../protocol/ten/types.js'
import { ViewingKeyRequiredError } from './errors.js'
import { type KeyStore, openKeyStore, type ViewingKeyStorage } from './storage.js'
import type { AuthorizedKey, Backend, KeyHolder, Owner, Wallet } from './types.js'

/** One account's viewing key on one connection. It outlives a session, so one signature lasts. */
class ViewingKeyHolder implements KeyHolder {
  readonly #backend: Backend
  readonly #owner: Owner
  readonly #store: KeyStore
  readonly #listeners = new Set<() => void>()
  /** Keys that are out of use, and that the gateway may not have deleted yet. */
  readonly #dropped = new Set<AuthorizedKey>()
  #key: AuthorizedKey | undefined
  #signing: Promise<AuthorizedKey> | undefined
  #isRevoked = false

  constructor(backend: Backend, owner: Owner, storage: ViewingKeyStorage | undefined) {
    this.#backend = backend
    this.#owner = owner
    this.#store = openKeyStore(storage, backend, owner)
  }

  get key(): AuthorizedKey | undefined {
    return this.#key
  }

  get status(): ViewingKeyStatus {
    if (this.#key) return 'active'
    if (this.#signing) return 'signing'
    return this.#isRevoked ? 'revoked' : 'missing'
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** The key, for one signature if there is none. Callers at the same time share the prompt. */
  async authorize(wallet: Wallet, signatureType: ViewingKeySignatureType): Promise<AuthorizedKey> {
    if (this.#key) return this.#key
    if (this.#signing) return this.#signing
    const signing: Promise<AuthorizedKey> = Promise.resolve()
      .then(() => this.#backend.authorize(wallet, signatureType))
      .then((key) => this.#accept(key, this.#signing === signing))
      .finally(() => {
        if (this.#signing === signing) this.#signing = undefined
        this.#emit()
      })
    this.#signing = signing
    this.#emit()
    return signing
  }

  /** Stops using the key at once. If the gateway can't be told, this throws and may be repeated. */
  async revoke(): Promise<void> {
    if (this.#key) this.#dropped.add(this.#key)
    this.#key = undefined
    this.#signing = undefined
    this.#isRevoked = true
    this.#emit()
    const revoking = [...this.#dropped].map(async (key) => {
      await key.revoke()
      this.#dropped.delete(key)
    })
    await Promise.all([this.#store.clear(), ...revoking])
  }

  /** Stops using a key that no gateway in reach knows. One that is down may, so `revoke` tells it. */
  forget(key: AuthorizedKey): void {
    if (this.#key !== key) return
    this.#dropped.add(key)
    this.#key = undefined
    this.#emit()
  }

  async #accept(key: AuthorizedKey, isWanted: boolean): Promise<AuthorizedKey> {
    if (!isWanted) {
      await key.revoke()
      throw new ViewingKeyRequiredError()
    }
    this.#key = key
    this.#isRevoked = false
    await this.#store.write(key.secret)
    return key
  }

  async restore(): Promise<void> {
    for (const read of [this.#backend.getConfiguredSecret, this.#store.read]) {
      if (this.status !== 'missing') return
      const key = await this.#backend.restore(await read(), this.#owner)
      if (!key || this.status !== 'missing') continue
      this.#key = key
      this.#emit()
    }
  }

  #emit(): void {
    for (const listener of [...this.#listeners]) listener()
  }
}

/** An account's holder, with the valid key that the transport was given or the storage has, if any. */
export async function openKeyHolder(
  backend: Backend,
  owner: Owner,
  storage: ViewingKeyStorage | undefined,
): Promise<KeyHolder> {
  const id = `${owner.chainId} ${owner.account.toLowerCase()}`
  const holder = backend.keyHolders.get(id) ?? new ViewingKeyHolder(backend, owner, storage)
  backend.keyHolders.set(id, holder)
  await holder.restore()
  return holder
}
