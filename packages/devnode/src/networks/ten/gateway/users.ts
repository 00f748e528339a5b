import { pickMeta } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import { randomHex } from '../../../randomHex.js'
import type { Node } from '../../../rpc/types.js'

/** The most tokens that may have no account yet. Past that, the oldest is evicted. */
const maxUnregistered = 10_000

const prefix = 'ten:token:'

/**
 * The gateway's tokens and their accounts. They are stored in the chain's state, so that a wallet's
 * RPC URL still works after a restart. Reverting the chain must not lose a token or restore a
 * revoked one, so every known token is written again after a revert.
 */
export class Users {
  readonly #node: Node
  readonly #unregistered = new Set<Hex>()
  /** `null` once revoked. */
  readonly #accountsByToken = new Map<Hex, readonly Address[] | null>()

  constructor(node: Node) {
    this.#node = node
    const { chain, config } = node
    this.#load()
    chain.removed.listen(() => {
      this.#load()
      chain.lock
        .run({ client: 'local' }, () => this.#save([...this.#accountsByToken]))
        .catch(() => config.log('Warning: the gateway could not store its tokens again.'))
    })
  }

  join(): Hex {
    const token = randomHex(20)
    const [oldest] = this.#unregistered
    if (oldest && this.#unregistered.size >= maxUnregistered) this.#unregistered.delete(oldest)
    this.#unregistered.add(token)
    return token
  }

  /** The accounts of a token in the order registered, or `undefined` if there is no such token. */
  find(token: Hex | undefined): readonly Address[] | undefined {
    if (!token) return undefined
    if (this.#unregistered.has(token)) return []
    return this.#accountsByToken.get(token) ?? undefined
  }

  /** Sets the accounts of a token, or with `null` revokes it. */
  async set(token: Hex, accounts: readonly Address[] | null): Promise<void> {
    await this.#save([[token, accounts]])
    const wasUnregistered = this.#unregistered.delete(token)
    if (accounts || !wasUnregistered) this.#accountsByToken.set(token, accounts)
  }

  /** Reads the tokens from a stored or loaded chain, including the revoked ones. */
  #load(): void {
    const writes = this.#node.chain.ledger.entries.flatMap(({ writes = [] }) => pickMeta(writes))
    for (const [key, accounts] of new Map(writes)) {
      const token = key.slice(prefix.length) as Hex
      if (key.startsWith(prefix) && !this.#accountsByToken.has(token))
        this.#accountsByToken.set(
          token,
          accounts === null ? null : (accounts.split(',') as Address[]),
        )
    }
  }

  #save(users: [Hex, readonly Address[] | null][]): Promise<void> {
    return this.#node.chain.edit((state) => {
      for (const [token, accounts] of users) state.setMeta(prefix + token, accounts?.join() ?? null)
    })
  }
}
