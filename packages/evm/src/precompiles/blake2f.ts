import { checkLength, type Precompile } from '../precompile.js'

// Hash libraries fix BLAKE2b at 12 rounds and keep its compression function private. EIP-152 lets
// the caller choose up to 2³² rounds, so the function is written out here, from RFC 7693.

const iv = [
  0x6a09e667f3bcc908n,
  0xbb67ae8584caa73bn,
  0x3c6ef372fe94f82bn,
  0xa54ff53a5f1d36f1n,
  0x510e527fade682d1n,
  0x9b05688c2b3e6c1fn,
  0x1f83d9abfb41bd6bn,
  0x5be0cd19137e2179n,
]

const toDigits = (text: string) => Array.from(text, (digit) => Number.parseInt(digit, 16))

/** The order in which each round reads the message's words. */
const sigma = [
  '0123456789abcdef',
  'ea489fd61c02b753',
  'b8c052fdae367194',
  '7931dcbe265a40f8',
  '905724afe1bc683d',
  '2c6a0b834d75fe19',
  'c51fed4a0763928b',
  'db7ec13950f4862a',
  '6fe9b308c2d714a5',
  'a2847615fb9e3cd0',
].map(toDigits)

/** The four columns, then the four diagonals, of the working words. */
const lanes = ['048c', '159d', '26ae', '37bf', '05af', '16bc', '278d', '349e'].map(toDigits)

const at = (words: BigUint64Array, index: number | undefined) => words[index as number] as bigint

/** A quarter of the function G: adds two words to `v[sum]`, then folds that into `v[mixed]`. */
function mix(
  v: BigUint64Array,
  sum: number,
  addend: bigint,
  mixed: number,
  rotation: bigint,
): void {
  v[sum] = at(v, sum) + addend
  const word = at(v, mixed) ^ at(v, sum)
  v[mixed] = (word >> rotation) | (word << (64n - rotation))
}

function runRound(v: BigUint64Array, message: BigUint64Array, order: readonly number[]): void {
  for (const [lane, [a = 0, b = 0, c = 0, d = 0]] of lanes.entries()) {
    mix(v, a, at(v, b) + at(message, order[2 * lane]), d, 32n)
    mix(v, c, at(v, d), b, 24n)
    mix(v, a, at(v, b) + at(message, order[2 * lane + 1]), d, 16n)
    mix(v, c, at(v, d), b, 63n)
  }
}

const toView = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** Input: the rounds (4 bytes), the state (64), a message block (128), a count (16) and a flag. */
export const blake2f: Precompile = {
  address: 0x09,
  gas(input) {
    checkLength(input, 213)
    return toView(input).getUint32(0)
  },
  async run(input, interrupt) {
    const view = toView(input)
    const readWords = (offset: number, length: number) =>
      BigUint64Array.from({ length }, (_, index) => view.getBigUint64(offset + 8 * index, true))
    const [state, message, count] = [readWords(4, 8), readWords(68, 16), readWords(196, 2)]
    const isFinal = view.getUint8(212)
    if (isFinal > 1) throw new RangeError('The flag is neither 0 nor 1.')

    const v = BigUint64Array.of(...state, ...iv)
    v[12] = at(v, 12) ^ at(count, 0)
    v[13] = at(v, 13) ^ at(count, 1)
    if (isFinal) v[14] = ~at(v, 14)
    for (let round = 0; round < view.getUint32(0); round++) {
      if (round % 256 === 255) await interrupt()
      runRound(v, message, sigma[round % 10] as number[])
    }

    const output = new Uint8Array(64)
    for (const [index, word] of state.entries())
      toView(output).setBigUint64(8 * index, word ^ at(v, index) ^ at(v, index + 8), true)
    return output
  },
}
