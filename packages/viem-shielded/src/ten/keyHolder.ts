import type { ViewingKeyStatus } from '../networks/types.js'
import type { ViewingKeySignatureType } from '../protocol/viewingKey.js'
import { ViewingKeyRequiredError } from './errors.js'
import { openShelf, type Shelf, type ViewingKeyStorage } from './storage.js'
import type { Access, Key, Owner, Wallet } from './types.js'

const holders = new WeakMap<Access, Map<string, KeyHolder>>()

/** One account's viewing key on one connection. It outlives a session, so one signature lasts. */
export class KeyHolder {
  readonly #access: Access
  readonly #owner: Owner
  readonly #shelf: Shelf
  readonly #listeners = new Set<() => void>()
  /** Keys that the gateway has yet to hear are revoked. */
  readonly #dropped = new Set<Key>()
  #key: Key | undefined
  #signing: Promise<Key> | undefined
  #isRevoked = false

  constructor(access: Access, owner: Owner, storage: ViewingKeyStorage | undefined) {
    this.#access = access
    this.#owner = owner
    this.#shelf = openShelf(storage, access, owner)
  }

  /** The owner's holder, with the key that the transport was given or the storage has, if sound. */
  static async open(
    access: Access,
    owner: Owner,
    storage: ViewingKeyStorage | undefined,
  ): Promise<KeyHolder> {
    const known = holders.get(access) ?? new Map<string, KeyHolder>()
    const name = `${owner.chainId} ${owner.account.toLowerCase()}`
    const holder = known.get(name) ?? new KeyHolder(access, owner, storage)
    holders.set(access, known.set(name, holder))
    await holder.#restore()
    return holder
  }

  get key(): Key | undefined {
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
  async authorize(wallet: Wallet, signatureType: ViewingKeySignatureType): Promise<Key> {
    if (this.#key) return this.#key
    if (this.#signing) return this.#signing
    const signing: Promise<Key> = Promise.resolve()
      .then(() => this.#access.authorize(wallet, signatureType))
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
    await Promise.all([this.#shelf.clear(), ...revoking])
  }

  /** Lets go of a key that the gateway no longer knows. */
  forget(key: Key): void {
    if (this.#key !== key) return
    this.#key = undefined
    this.#emit()
  }

  async #accept(key: Key, isWanted: boolean): Promise<Key> {
    if (!isWanted) {
      await key.revoke()
      throw new ViewingKeyRequiredError()
    }
    this.#key = key
    this.#isRevoked = false
    await this.#shelf.write(key.secret)
    return key
  }

  async #restore(): Promise<void> {
    for (const read of [this.#access.getGivenSecret, this.#shelf.read]) {
      if (this.status !== 'missing') return
      const key = await this.#access.restore(await read(), this.#owner)
      if (!key || this.status !== 'missing') continue
      this.#key = key
      this.#emit()
    }
  }

  #emit(): void {
    for (const listener of [...this.#listeners]) listener()
  }
}
