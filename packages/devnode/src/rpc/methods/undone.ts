import { limitExceeded } from '../../errors.js'
import { limits } from '../../limits.js'
import { readHash } from '../params.js'
import type { Methods, Node } from '../types.js'

/** `shieldkit_isUndone`, which lets a client tell a reverted snapshot from an endpoint that lags. */
export function undoneMethods({ chain: { ledger } }: Node): Methods {
  return {
    shieldkit_isUndone(params) {
      const hashes = params.flat()
      if (hashes.length > limits.filterValues)
        limitExceeded(`one request may ask about ${limits.filterValues} hashes`)
      return hashes.map((hash) => readHash(hash, 'hash')).some((hash) => ledger.isUndone(hash))
    },
  }
}
