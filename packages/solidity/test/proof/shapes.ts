import { keccak256, toHex } from 'viem'

/** Random choices that follow from a seed alone. */
export function createRandom(seed) {
  let draws = 0
  const word = () => BigInt(keccak256(toHex(`${seed}/${draws++}`)))
  const below = (limit) => Number(word() % BigInt(limit))
  return { word, below, pick: (items) => items[below(items.length)] }
}

const leaves = [
  ...[8, 24, 128, 256].map((bits) => ({
    name: `uint${bits}`,
    size: bits / 8,
    cast: `uint${bits}(#)`,
  })),
  ...[8, 64, 256].map((bits) => ({
    name: `int${bits}`,
    size: bits / 8,
    cast: `int${bits}(int256(#))`,
  })),
  ...[1, 7, 32].map((size) => ({ name: `bytes${size}`, size, cast: `bytes${size}(bytes32(#))` })),
  { name: 'bool', size: 1, cast: '(# % 3 != 0)' },
  { name: 'address', size: 20, cast: 'address(uint160(#))' },
]

/** A random storage type. In `type`, § stands where the shielded contract has an s. */
export function createShape(random, depth, all) {
  const shielded = random.below(3) > 0
  const mark = shielded ? '§' : ''
  const inner = () => createShape(random, depth - 1, all)
  const kinds =
    depth > 0
      ? ['leaf', 'bytes', 'struct', 'struct', 'fixed', 'list', 'list', 'mapping']
      : ['leaf', 'leaf', 'leaf', 'bytes']
  const kind = random.pick(kinds)
  const shape = { kind, parts: [] }
  if (kind === 'leaf') Object.assign(shape, random.pick(leaves), { shielded })
  else if (kind === 'bytes') Object.assign(shape, { name: 'bytes', shielded })
  else shape.parts = Array.from({ length: kind === 'struct' ? 1 + random.below(4) : 1 }, inner)
  if (kind === 'fixed') shape.length = 1 + random.below(3)

  shape.id = all.push(shape)
  const item = shape.parts[0]?.type
  const types = {
    struct: `S${shape.id}`,
    fixed: `${item}[${shape.length}]`,
    list: `${item}[]`,
    mapping: `mapping(uint256 => ${item})`,
  }
  shape.type = types[kind] ?? mark + shape.name
  shape.hasMapping = kind === 'mapping' || shape.parts.some((part) => part.hasMapping)
  shape.isAllShielded =
    shape.shielded ?? (kind !== 'mapping' && shape.parts.every((part) => part.isAllShielded))
  return shape
}
