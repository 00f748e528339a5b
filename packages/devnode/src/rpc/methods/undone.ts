import { limitExceeded, refuse } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import { readHash } from '../params.js'
import type { Methods, Node } from '../types.js'

/** `shieldkit_isUndone`, which lets a client tell a reverted snapshot from an endpoint that lags. */
export function undoneMethods({ chain: { ledger } }: Node): Methods {
  return {
    shieldkit_isUndone(params) {
      const hashes = params.flat()
      if (hashes.length > limits.filterValues)
        limitExceeded(`one request may ask about ${limits.filterValues} hashes`)
      const answers = hashes.map((hash) => ledger.isUndone(readHash(hash, 'hash')))
      if (answers.includes(true)) return true
      // A wrong `false` would keep a client waiting for a block that is gone. The code is not that
      // of a limit, which clients take for a reason to ask again later.
      if (answers.includes(undefined))
        refuse('the node has forgotten its earliest rewinds, so it cannot tell')
      return false
    },
  }
}
