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
  { name: 'address payable', size: 20, cast: 'address(uint160(#))' },
]

/** A random storage type. In `type`, § stands where the shielded contract has an s. */
export function createShape(random, depth, all) {
  const shielded = random.below(3) > 0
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
  if (kind === 'leaf') shape.isWrapped = random.below(5) === 0
  if (kind === 'fixed') shape.length = 1 + random.below(3)
  return complete(shape, all)
}

/** One shape of each kind that the compiler stores in a way of its own. */
export function createBasicShapes(all) {
  const leaf = (shielded) => complete({ kind: 'leaf', parts: [], ...leaves[0], shielded }, all)
  const around = (kind, ...parts) =>
    complete({ kind, parts, length: kind === 'fixed' ? 2 : undefined }, all)
  return [
    leaf(true),
    complete({ kind: 'bytes', name: 'bytes', parts: [], shielded: true }, all),
    around('list', around('fixed', leaf(true))),
    around('list', around('struct', leaf(false), leaf(false), leaf(true))),
    around('list', around('mapping', leaf(true))),
  ]
}

function complete(shape, all) {
  const { kind } = shape
  const mark = shape.shielded ? '§' : ''
  shape.id = all.push(shape)
  const item = shape.parts[0]?.type
  const types = {
    struct: `S${shape.id}`,
    fixed: `${item}[${shape.length}]`,
    list: `${item}[]`,
    mapping: `mapping(uint256 => ${item})`,
  }
  shape.underlying = mark + shape.name
  shape.type = types[kind] ?? (shape.isWrapped ? `V${shape.id}` : shape.underlying)
  shape.hasMapping = kind === 'mapping' || shape.parts.some((part) => part.hasMapping)
  shape.holdsShielded = shape.shielded ?? shape.parts.some((part) => part.holdsShielded)
  return shape
}
