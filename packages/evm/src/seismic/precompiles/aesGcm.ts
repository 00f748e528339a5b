import { gcm } from '@noble/ciphers/aes'
import { checkLength, type Precompile } from '../../precompile.js'

/** Input: a key (32 bytes), a nonce (12), then the text. */
const textStart = 44

function define(address: number, direction: 'encrypt' | 'decrypt'): Precompile {
  return {
    address,
    gas(input) {
      checkLength(input, textStart, Number.POSITIVE_INFINITY)
      return 1000 + 30 * Math.ceil((input.length - textStart) / 16)
    },
    run: (input) =>
      gcm(input.slice(0, 32), input.slice(32, textStart))[direction](input.slice(textStart)),
  }
}

export const encrypt: Precompile = define(0x66, 'encrypt')
export const decrypt: Precompile = define(0x67, 'decrypt')
