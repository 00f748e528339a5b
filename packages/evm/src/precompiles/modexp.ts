import { noBytes } from '../bytes.js'
import type { Precompile } from '../precompile.js'
import { readInteger, writeIntegers } from './integers.js'

/** Input: the three sizes, then a base, an exponent and a modulus of those sizes (EIP-198). */
function readLayout(input: Uint8Array) {
  const readSize = (offset: number) => Number(readInteger(input, offset, 32))
  const [baseSize, exponentSize, modulusSize] = [readSize(0), readSize(32), readSize(64)]
  return { baseSize, exponentSize, modulusSize, exponentStart: 96 + baseSize }
}

export const modexp: Precompile = {
  address: 0x05,
  // EIP-2565
  gas(input) {
    const { baseSize, exponentSize, modulusSize, exponentStart } = readLayout(input)
    const head = readInteger(input, exponentStart, Math.min(exponentSize, 32))
    const iterations = 8 * Math.max(exponentSize - 32, 0) + head.toString(2).length - 1
    const complexity = Math.ceil(Math.max(baseSize, modulusSize) / 8) ** 2
    return Math.max(200, Math.floor((complexity * Math.max(iterations, 1)) / 3))
  },
  async run(input, interrupt) {
    const { baseSize, exponentSize, modulusSize, exponentStart } = readLayout(input)
    if (modulusSize === 0) return noBytes
    const modulus = readInteger(input, exponentStart + exponentSize, modulusSize)
    if (modulus === 0n) return new Uint8Array(modulusSize)
    const base = readInteger(input, 96, baseSize) % modulus
    const bytesPerInterrupt = Math.ceil(4096 / modulusSize)
    let result = 1n % modulus
    for (let at = 0; at < exponentSize; at++) {
      if (at % bytesPerInterrupt === 0) await interrupt()
      const byte = input[exponentStart + at] ?? 0
      for (let bit = 0x80; bit > 0; bit >>= 1) {
        result = (result * result) % modulus
        if (byte & bit) result = (result * base) % modulus
      }
    }
    return writeIntegers([result], modulusSize)
  },
}
