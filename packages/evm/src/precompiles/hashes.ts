import { ripemd160 } from '@noble/hashes/legacy'
import { sha256 } from '@noble/hashes/sha2'
import { pad } from 'viem'
import { countWords } from '../bytes.js'
import type { Precompile } from '../precompile.js'

const perWord = (base: number, each: number) => (input: Uint8Array) =>
  base + each * countWords(input.length)

/** SHA-256, RIPEMD-160 and the identity. */
export const hashPrecompiles: Precompile[] = [
  { address: 0x02, gas: perWord(60, 12), run: (input) => sha256(input) },
  { address: 0x03, gas: perWord(600, 120), run: (input) => pad(ripemd160(input)) },
  { address: 0x04, gas: perWord(15, 3), run: (input) => input },
]
