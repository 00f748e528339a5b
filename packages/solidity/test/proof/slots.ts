import { keccak256, toHex } from 'viem'

// The storage layout that the language asks for, worked out without the compiler.

const hash = (...words) =>
  BigInt(keccak256(`0x${words.map((word) => toHex(word, { size: 32 }).slice(2)).join('')}`))
const packs = (shape) => shape.kind === 'leaf' && !shape.shielded

/** The first slot of each of the shapes, laid out in order, and the slots that they take in all. */
export function layOut(shapes) {
  let [next, room] = [0n, 0]
  const slots = shapes.map((shape) => {
    if (packs(shape) && shape.size <= room) {
      room -= shape.size
      return next - 1n
    }
    const slot = next
    const members = shape.kind === 'fixed' ? Array(shape.length).fill(shape.parts[0]) : shape.parts
    next += shape.kind === 'fixed' || shape.kind === 'struct' ? layOut(members).size : 1n
    room = packs(shape) ? 32 - shape.size : 0
    return slot
  })
  return { slots, size: next }
}

/**
 * Adds each slot that the variables now use to `kinds`, with whether it should be private.
 * Returns those that must be zero once they are given up: all but what a dropped mapping leaves.
 */
export async function classifySlots(contract, variables, kinds) {
  const inUse = new Set()
  async function visitAll(shapes, base, isKept = false) {
    const { slots, size } = layOut(shapes)
    for (const [index, shape] of shapes.entries()) await visit(shape, base + slots[index], isKept)
    return base + size
  }
  /** The slot after some data belongs to nothing, unless the data was once longer. */
  const fence = (slot) => kinds.has(slot) || kinds.set(slot, false)

  async function visit(shape, slot, isKept) {
    const { kind, parts } = shape
    const use = (used, isPrivate) => {
      kinds.set(used, isPrivate)
      if (!isKept) inUse.add(used)
    }
    if (kind === 'struct') return visitAll(parts, slot, isKept)
    if (kind === 'fixed') return visitAll(Array(shape.length).fill(parts[0]), slot, isKept)
    // The length of a list is private if anything in it is. A mapping's own slot is unused.
    use(slot, kind !== 'mapping' && shape.holdsShielded)
    if (kind === 'mapping')
      for (const key of [0n, 1n]) fence(await visitAll(parts, hash(key, slot), isKept))
    if (kind !== 'list' && kind !== 'bytes') return
    const { value } = await contract.slot(slot)
    if (kind === 'list')
      return fence(
        await visitAll(Array(Number(value)).fill(parts[0]), hash(slot), isKept || shape.hasMapping),
      )
    const words = value % 2n === 1n ? (value / 2n + 31n) / 32n : 0n
    for (let word = 0n; word < words; word++) use(hash(slot) + word, shape.shielded)
    fence(hash(slot) + words)
  }
  fence(await visitAll(variables, 0n))
  return inUse
}
