import { keccakHex } from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import type { Receipt } from '../../chain/types.js'
import type { Node } from '../../rpc/types.js'

const maxRemembered = 1000

const keyOf = (to: Hex | null, data: Hex) => to + keccakHex(data)

/**
 * Remembers the estimates that ran as the zero address, to say why a transaction that relied on one
 * ran out of gas. It goes by the receipt alone, so it tells nothing that is private.
 */
export class AnonymousEstimates {
  readonly #node: Node
  readonly #keys = new Set<string>()
  #isListening = false

  constructor(node: Node) {
    this.#node = node
  }

  add(to: Hex | null, data: Hex): void {
    if (this.#keys.size >= maxRemembered) this.#keys.clear()
    this.#keys.add(keyOf(to, data))
    if (this.#isListening) return
    this.#isListening = true
    this.#node.chain.mined.listen(({ receipts }) => {
      for (const receipt of receipts) this.#explain(receipt)
    })
  }

  #explain({ transaction: { hash, to, input, gas }, success, gasUsed }: Receipt): void {
    // When an inner call runs out, each of its callers is left with a 64th of its gas (EIP-150).
    const ranOut = !success && gasUsed >= gas - gas / 32n
    if (!ranOut || !this.#keys.has(keyOf(to, input))) return
    const { config } = this.#node
    // Strangers must not be able to fill the log of a quiet public node.
    config.log(
      `${config.public ? 'Note' : 'Warning'}: ${hash} ran out of gas. Its estimate was unsigned, so ` +
        'it ran as the zero address with no value, and missed any cost that depends on msg.sender ' +
        'or msg.value. Give the transaction a gas limit, or use the shielded client.',
    )
  }
}
