import type { Address, Hex } from 'viem'
import { randomHex } from '../../../crypto/random.js'
import type { Node } from '../../../rpc/types.js'
import { pickMeta } from '../../../state/state.js'

/** How many tokens may wait for their first account. The oldest makes room. */
const mostUnclaimed = 10_000

const prefix = 'ten:token:'

/**
 * The gateway's tokens and their accounts. They are written to the state, so that a wallet's RPC URL
 * outlives a restart. But a gateway is no part of the chain: going back in time must neither forget
 * a token nor revive a revoked one, so all that are known are written again.
 */
export class Users {
  readonly #node: Node
  readonly #unclaimed = new Set<Hex>()
  /** `null` once revoked. */
  readonly #seen = new Map<Hex, readonly Address[] | null>()

  constructor(node: Node) {
    this.#node = node
    const { chain, config } = node
    this.#recall()
    chain.unmined.listen(() => {
      this.#recall()
      chain.lock
        .run(() => this.#save([...this.#seen]))
        .catch(() => config.log('Warning: the gateway could not store its tokens again.'))
    })
  }

  join(): Hex {
    const token = randomHex(20)
    const [oldest] = this.#unclaimed
    if (oldest && this.#unclaimed.size >= mostUnclaimed) this.#unclaimed.delete(oldest)
    this.#unclaimed.add(token)
    return token
  }

  /** The accounts of a token in the order registered, or `undefined` if there is no such token. */
  find(token: Hex | undefined): readonly Address[] | undefined {
    if (!token) return undefined
    if (this.#unclaimed.has(token)) return []
    return this.#seen.get(token) ?? undefined
  }

  /** Sets the accounts of a token, or with `null` revokes it. */
  async set(token: Hex, accounts: readonly Address[] | null): Promise<void> {
    await this.#save([[token, accounts]])
    const wasUnclaimed = this.#unclaimed.delete(token)
    if (accounts || !wasUnclaimed) this.#seen.set(token, accounts)
  }

  /** Learns the tokens of a chain that was stored or loaded, the revoked ones too. */
  #recall(): void {
    const writes = this.#node.chain.ledger.entries.flatMap(({ writes = [] }) => pickMeta(writes))
    for (const [key, accounts] of new Map(writes)) {
      const token = key.slice(prefix.length) as Hex
      if (key.startsWith(prefix) && !this.#seen.has(token))
        this.#seen.set(token, accounts === null ? null : (accounts.split(',') as Address[]))
    }
  }

  #save(users: [Hex, readonly Address[] | null][]): Promise<void> {
    return this.#node.chain.edit((state) => {
      for (const [token, accounts] of users) state.setMeta(prefix + token, accounts?.join() ?? null)
    })
  }
}
