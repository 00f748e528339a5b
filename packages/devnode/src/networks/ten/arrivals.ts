import { bytesToHex, concatBytes, type Hex, hexToBytes, keccak256 } from 'viem'
import type { BlockContext } from '../../evm/types.js'
import type { Node } from '../../rpc/types.js'
import type { Position } from '../network.js'

const mostDeltaMs = 2 ** 31 - 1

/** When each waiting transaction came, by the chain's clock. `prevrandao` carries it to contracts. */
export class Arrivals {
  readonly #waiting = new Map<Hex, number>()

  follow({ chain, miner }: Node): void {
    miner.accepted.listen(({ hash }) =>
      this.#waiting.set(hash, Date.now() + chain.upcoming.clock.offsetMs),
    )
    chain.mined.listen(() => {
      const pooled = new Set(chain.ledger.pool.list().map(({ hash }) => hash))
      for (const hash of this.#waiting.keys()) if (!pooled.has(hash)) this.#waiting.delete(hash)
    })
  }

  /** 28 bytes of entropy for this position, then how long before the block's second it came. */
  getPrevRandao(block: BlockContext, { index, transaction, isSystem }: Position): Hex {
    const position = new DataView(new ArrayBuffer(8))
    position.setBigInt64(0, BigInt(index), true)
    const seed = concatBytes([hexToBytes(block.prevRandao), new Uint8Array(position.buffer)])
    const prevRandao = keccak256(seed, 'bytes')

    // One that is mined at once never waited, so it came at the block's own millisecond.
    const arrivalMs = this.#waiting.get(transaction.hash) ?? block.timestampMs
    const deltaMs = isSystem ? 0 : Math.floor(block.timestampMs / 1000) * 1000 - arrivalMs
    const fitted = Math.max(-mostDeltaMs, Math.min(deltaMs, mostDeltaMs))
    new DataView(prevRandao.buffer, prevRandao.byteOffset).setInt32(28, fitted)
    return bytesToHex(prevRandao)
  }
}
