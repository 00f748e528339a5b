import { toHex } from '../../vm/abi.js'
import { apply, derive, Op, type Operand, saltBits, seal, type Term } from './terms.js'

/** The byte of a term at `at`, where 0 is the highest. */
type SecretByte = { term: Term; at: number }

/** Which bytes of memory, calldata or a result depend on a secret. It may be shorter than they are. */
export type SecretBytes = (SecretByte | undefined)[]

export function toBytesOf(term: Term, count = 32): SecretBytes {
  const bytes: SecretBytes = []
  for (let at = 0; at < count; at++) bytes.push({ term, at })
  return bytes
}

/** The word at `offset`, with zeros past the end. */
export const readWord = (bytes: Uint8Array, offset: number): bigint =>
  BigInt(toHex(bytes.subarray(offset, offset + 32)).padEnd(66, '0'))

/** Overwrites `size` bytes. Those past the end of `source` become plain. */
export function writeBytes(
  target: SecretBytes,
  offset: number,
  size: number,
  source: SecretBytes,
): void {
  const end = Math.min(size, Math.max(target.length - offset, source.length))
  for (let at = 0; at < end; at++)
    if (source[at] || offset + at < target.length) target[offset + at] = source[at]
}

/** The secret bytes of a range, or an empty list if it has none. */
export function sliceBytes(bytes: SecretBytes, offset: number, size: number): SecretBytes {
  const end = Math.min(offset + size, bytes.length)
  for (let at = offset; at < end; at++) if (bytes[at]) return bytes.slice(offset, end)
  return []
}

export const listTerms = (bytes: SecretBytes): Term[] => [
  ...new Set(bytes.flatMap((byte) => byte?.term ?? [])),
]

/** The word that up to 32 bytes make. `value` is what they hold. */
export function joinBytes(bytes: SecretBytes, value: bigint): Operand {
  const [first] = bytes
  const isWhole = first?.at === 0 && first.term.value === value && bytes[31]?.term === first.term
  if (isWhole && bytes[31]?.at === 31) return first.term
  const parts: Term[] = []
  let [plain, entropy] = [value, 0]
  for (let start = 0, end = 1; start < bytes.length; start = end++) {
    const byte = bytes[start]
    if (!byte) continue
    while (bytes[end]?.term === byte.term && bytes[end]?.at === byte.at + end - start) end++
    const size = end - start
    const [mask, place] = [(1n << BigInt(8 * size)) - 1n, BigInt(8 * (32 - end))]
    const lowered = apply(Op.SHR, BigInt(8 * (32 - byte.at - size)), byte.term)
    parts.push(apply(Op.SHL, place, apply(Op.AND, lowered, mask)))
    plain &= ~(mask << place)
    entropy += Math.min(byte.term.entropy, 8 * size)
  }
  if (parts.length === 0) return value
  const joined = parts.reduce<Operand>((word, part) => apply(Op.OR, word, part), plain) as Term
  // Moving the bytes of a hash or a ciphertext about does not open it.
  const { exposed, seal } = derive('opaque', listTerms(bytes), value)
  return Object.assign(joined, { exposed, seal, entropy })
}

/** Whether the bytes hold enough that an onlooker can't guess, for a hash of them to hide the rest. */
function isSalted(bytes: SecretBytes): boolean {
  const counts = new Map<Term, number>()
  for (const byte of bytes) if (byte) counts.set(byte.term, (counts.get(byte.term) ?? 0) + 8)
  let bits = 0
  for (const [term, count] of counts) {
    const isSalt = term.variable?.isWideBytes && counts.size > 1
    bits += Math.min(isSalt ? 256 : term.entropy, count)
  }
  return bits >= saltBits
}

/** Seals `hash` if `input`, which it is a one-way function of, has a salt. */
export function sealIfSalted(hash: Term, input: SecretBytes): Term {
  return isSalted(input) ? seal(hash, 'a salted hash') : hash
}

export function toHashTerm(secrets: SecretBytes, input: Uint8Array, hash: bigint): Term {
  const words = Array.from({ length: Math.ceil(input.length / 32) }, (_, index) =>
    joinBytes(secrets.slice(32 * index, 32 * index + 32), readWord(input, 32 * index)),
  )
  return sealIfSalted(Object.assign(derive('hash', words, hash), { size: input.length }), secrets)
}

/** Bytes that are all secret. `toTerm` makes the term for each word of them. */
export function markBytes(
  bytes: Uint8Array,
  toTerm: (word: bigint, index: number) => Term,
): SecretBytes {
  const marked: SecretBytes = []
  for (let at = 0; at < bytes.length; at += 32)
    marked.push(...toBytesOf(toTerm(readWord(bytes, at), at / 32), Math.min(bytes.length - at, 32)))
  return marked
}
