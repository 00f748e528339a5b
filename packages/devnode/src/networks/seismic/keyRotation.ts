import type { State } from '@shieldkit/evm/internal'
import { invalidParams, refuse } from '../../errors.js'
import { quantity } from '../../rpc/format.js'
import { optional, readNumber } from '../../rpc/params.js'
import type { Method, Node } from '../../rpc/types.js'

/** The first block of each key after the first. It is chain state, so snapshots and dumps have it. */
const metaKey = 'seismic:keyRotations'

function listRotations(state: State): number[] {
  return state.getMeta(metaKey)?.split(',').map(Number) ?? []
}

/** How often the network key has changed by block `number`. */
export function getKeyEpoch(state: State, number: number): number {
  return listRotations(state).filter((first) => first <= number).length
}

/** Refuses a write for block `number` that would outlive its key, in seismic-reth's words. */
export function checkKeyBoundary(state: State, number: number, expiresAtBlock: bigint): void {
  const boundary = listRotations(state).find((first) => first > number)
  if (boundary !== undefined && expiresAtBlock >= boundary)
    refuse(
      `Seismic transaction error: transaction expiry ${expiresAtBlock} crosses the key-rotation ` +
        `boundary at block ${boundary}; shorten the expiry or re-encrypt to the new network key after activation`,
      { reason: 'key-boundary' },
    )
}

/** Announces a new network key from a block on, by default the next. It answers with that block. */
export function rotateNetworkKey({ chain }: Node): Method {
  return async ([block]) => {
    const next = chain.ledger.head.number + 1
    const first = optional(readNumber, block, 'block') ?? next
    if (first < next) invalidParams(`Invalid block: expected one to come, from ${next} on.`)
    await chain.edit((state) => {
      const rotations = [...listRotations(state), first].sort((a, b) => a - b)
      state.setMeta(metaKey, rotations.join())
    })
    return quantity(first)
  }
}
