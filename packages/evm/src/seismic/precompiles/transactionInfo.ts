import { numberToBytes } from 'viem'
import { checkLength, type Precompile } from '../../precompile.js'
import type { Message } from '../../types.js'

/** Empty input gives the transaction's type. The byte 1 gives whether this is a signed read. */
export function createTransactionInfo(getMessage: () => Message | undefined): Precompile {
  return {
    address: 0x6a,
    gas: () => 20,
    run(input) {
      checkLength(input, 0, 1)
      if (input.length === 1 && input[0] !== 1) throw new RangeError('Unknown selector.')
      const { type = 0, isSignedRead = false } = getMessage() ?? {}
      return numberToBytes(input.length === 0 ? type : Number(isSignedRead), { size: 32 })
    },
  }
}
