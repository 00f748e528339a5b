import type { BlockContext } from '@shieldkit/evm/internal'
import { bytesToHex, concatBytes, type Hex, hexToBytes, keccak256 } from 'viem'
import type { Position } from '../../chain/rules.js'
import type { Node } from '../../rpc/types.js'

const maxDeltaMs = 2 ** 31 - 1

/**
 * When each pooled transaction arrived, in chain time. Contracts read it from `block.prevrandao`.
 */
export class ArrivalTimes {
  readonly #waiting = new Map<Hex, number>()

  track({ chain, miner }: Node): void {
    miner.accepted.listen(({ hash }) =>
      this.#waiting.set(hash, Date.now() + chain.nextBlock.clock.offsetMs),
    )
    chain.mined.listen(() => {
      const pooled = new Set(chain.ledger.pool.list().map(({ hash }) => hash))
      for (const hash of this.#waiting.keys()) if (!pooled.has(hash)) this.#waiting.delete(hash)
    })
  }

  /**
   * 28 bytes of entropy for this position in the block, then an int32: the block's timestamp minus
   * the transaction's arrival time, in milliseconds.
   */
  getPrevRandao(block: BlockContext, { index, transaction, isSystem }: Position): Hex {
    const position = new DataView(new ArrayBuffer(8))
    position.setBigInt64(0, BigInt(index), true)
    const seed = concatBytes([hexToBytes(block.prevRandao), new Uint8Array(position.buffer)])
    const prevRandao = keccak256(seed, 'bytes')

    // An automined transaction was never pooled, so its arrival time is the block's time.
    const arrivalMs = this.#waiting.get(transaction.hash) ?? block.timestampMs
    const deltaMs = isSystem ? 0 : Math.floor(block.timestampMs / 1000) * 1000 - arrivalMs
    const clamped = Math.max(-maxDeltaMs, Math.min(deltaMs, maxDeltaMs))
    new DataView(prevRandao.buffer, prevRandao.byteOffset).setInt32(28, clamped)
    return bytesToHex(prevRandao)
  }
}
