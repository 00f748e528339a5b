import { createBasicShapes, createRandom, createShape } from './shapes.js'

const inMemory = (shape) => (shape.kind === 'leaf' ? shape.type : `${shape.type} memory`)
const make = (shape, seed = 'a') => `make${shape.id}(${seed})`
const mix = (salt) => `mix(seed, ${salt})`

/** A function that builds a value of the shape in memory, from a seed. */
function maker(shape) {
  const { kind, parts, type } = shape
  const fill = parts[0] && `for (uint256 i; i < v.length; ++i) v[i] = ${make(parts[0], mix('i'))};`
  const bodies = {
    leaf: () => {
      const [base, payable = ''] = shape.underlying.split(' ')
      const value = `${payable}(${base}(${shape.cast.replace('#', 'seed')}))`
      return `v = ${shape.isWrapped ? `${type}.wrap(${value})` : value};`
    },
    bytes: () => `v = ${type}(someBytes(seed));`,
    struct: () => `v = ${type}(${parts.map((part, index) => make(part, mix(index)))});`,
    fixed: () => fill,
    list: () => `v = new ${type}(seed % 4); ${fill}`,
  }
  return `function make${shape.id}(uint256 seed) pure returns (${inMemory(shape)} v) { ${bodies[kind]()} }`
}

/** An expression for a hash of everything that a place holds. */
function digest(shape, place) {
  return shape.hasMapping
    ? `digest${shape.id}(${place})`
    : `bytes32(keccak256(abi.encode(${place})))`
}

function digester(shape) {
  const { kind, parts } = shape
  const add = (part, place) => `h = keccak256(abi.encode(h, ${digest(part, place)}));`
  const body =
    kind === 'struct'
      ? parts.map((part, index) => add(part, `p.m${index}`)).join(' ')
      : `for (uint256 i; i < ${kind === 'mapping' ? 2 : 'p.length'}; ++i) ${add(parts[0], 'p[i]')}`
  return `function digest${shape.id}(${shape.type} storage p) view returns (bytes32 h) { ${body} }`
}

/** Statements that act on `place`. `other` is another place of the same shape. */
function actions(shape, place, other) {
  const { kind, parts, type } = shape
  // A user-defined value type has no operators.
  const name = shape.isWrapped ? '' : (shape.name ?? '')
  const note = (value) => `r = bytes32(keccak256(abi.encode(${value})));`
  // A pointer can be pointed elsewhere, but neither deleted nor copied into.
  const isWhole = !/^(x|y|p\d+)$/.test(place)
  const found = [`r = ${digest(shape, place)};`]
  if (isWhole && kind !== 'mapping' && !shape.isWrapped) found.push(`delete ${place};`)
  if (isWhole && !shape.hasMapping) {
    found.push(
      `${place} = ${make(shape)};`,
      note(`${place} = ${make(shape)}`),
      `${place} = ${other};`,
    )
    found.push(`${inMemory(shape)} copy = ${place}; ${place} = ${make(shape)}; ${other} = copy;`)
    found.push(
      `${inMemory(shape)} kept; (${place}, kept) = (${make(shape)}, ${make(shape, 'b')}); ${note('kept')}`,
    )
    found.push(note(`b % 2 == 0 ? ${place} : ${other}`))
  }
  if (kind === 'leaf')
    found.push(
      `(${place}, ${other}) = (${other}, ${place});`,
      `(${place}, ${place}) = (${make(shape)}, ${make(shape, 'b')});`,
    )
  if (/int/.test(name)) {
    const updates = ['+', '-', '*', '/', '%'].map(
      (operator) => `${place} ${operator}= ${make(shape)}`,
    )
    updates.push(`${place}++`, `++${place}`, `${place}--`, `--${place}`)
    found.push(...updates.flatMap((update) => [note(update), `unchecked { ${note(update)} }`]))
  }
  if (/int|bytes\d/.test(name))
    found.push(note(`${place} ^= ${make(shape)}`), note(`${place} >>= b`), note(`${place} <<= b`))
  if (kind === 'bytes') {
    const byte = `${type}1(bytes1(uint8(a)))`
    found.push(
      `${place}[a % 40] = ${byte};`,
      note(`${place}[a % 40] |= ${byte}`),
      `delete ${place}[b];`,
      note(`${place}[a % 40]`),
    )
    found.push(
      `for (uint256 i; i < b; ++i) ${place}.push(${byte});`,
      `for (uint256 i; i < b; ++i) ${place}.pop();`,
      `${place}.push();`,
      `${place}.push() = ${byte}; ${note(`${place}.push()`)} ${place}.push() |= ${byte};`,
      `(${place}[a % 40], ${other}[b]) = (${other}[b], ${place}[a % 40]);`,
      `bytes(${place})[a % 40] = bytes1(uint8(a)); delete bytes(${place})[b];`,
      `bytes(${place}).push(bytes1(uint8(a))); bytes(${place})[b] ^= 0x5a; bytes(${other}).pop();`,
    )
  }
  if (kind === 'list') {
    found.push(`${place}.push();`, `${place}.push();`, `${place}.pop();`, note(`${place}.length`))
    found.push(`r = ${digest(parts[0], `${place}[${place}.length - b % 2]`)};`)
    if (!shape.hasMapping)
      found.push(`${place}.push(${make(parts[0])});`, `${place}.push(${make(parts[0])});`)
    if (parts[0].kind === 'leaf') found.push(`${place}.push() = ${make(parts[0])};`)
  }
  return found
}

/** Walks down from two places, through pointers and library calls at times, and acts on them. */
function operation(random, shape, [place, other], library, inLibrary = false) {
  const descend = (next, to, within = inLibrary) => operation(random, next, to, library, within)
  const isReference = shape.kind !== 'leaf'
  if (isReference && random.below(6) === 0) {
    const name = `p${random.below(1e9)}`
    return `${shape.type} storage ${name} = b == 3 ? ${other} : ${place}; ${descend(shape, [name, other])}`
  }
  if (isReference && !inLibrary && random.below(6) === 0) {
    const name = `act${random.below(1e9)}`
    const parameters = `${shape.type} storage x, ${shape.type} storage y, uint256 a, uint256 b`
    library.push(
      `function ${name}(${parameters}) internal returns (bytes32 r) { ${descend(shape, ['x', 'y'], true)} }`,
    )
    return `r = ${place}.${name}(${other}, a, b);`
  }
  if (shape.parts.length === 0 || random.below(shape.kind === 'mapping' ? 20 : 3) === 0)
    return random.pick(actions(shape, place, other))
  const index = random.below(shape.parts.length)
  // A counter that each use advances shows an index that is evaluated twice, or out of turn.
  const key = () =>
    `[${!inLibrary && random.below(3) === 0 ? 'ticks++' : 'b'} % ${shape.length ?? 2}]`
  const step = () => (shape.kind === 'struct' ? `.m${index}` : key())
  return descend(shape.parts[index], [place + step(), other + step()])
}

/** Statements that give every part of a place a value, so that later operations find something. */
function filling(shape, place, depth = 0) {
  if (!shape.hasMapping) return `${place} = ${make(shape, 'a = mix(a, 1)')};`
  if (shape.kind === 'struct')
    return shape.parts.map((part, index) => filling(part, `${place}.m${index}`, depth)).join(' ')
  const i = `i${depth}`
  const grow = shape.kind === 'list' ? `if (${place}.length <= ${i}) ${place}.push();` : ''
  return `for (uint256 ${i}; ${i} < ${shape.length ?? 2}; ++${i}) { ${grow} ${filling(shape.parts[0], `${place}[${i}]`, depth + 1)} }`
}

/** Random operations on random shapes. */
export function generate(seed, operationCount) {
  const random = createRandom(seed)
  const shapes = []
  const roots = [0, 1, 2, 2].map((depth) => createShape(random, depth + random.below(2), shapes))
  const library = []
  const bodies = Array.from({ length: operationCount }, () => {
    const root = random.below(roots.length)
    const places = random.below(2) ? [`x${root}`, `y${root}`] : [`y${root}`, `x${root}`]
    return operation(random, roots[root], places, library)
  })
  return { random, ...writeContract(shapes, roots, bodies, library) }
}

/** Every action on every basic shape, since a few random contracts leave most pairs out. */
export function generateSweep() {
  const shapes = []
  const roots = createBasicShapes(shapes)
  const bodies = roots.flatMap((root, index) => actions(root, `x${index}`, `y${index}`))
  return { random: createRandom(0), ...writeContract(shapes, roots, [...new Set(bodies)], []) }
}

/** One contract, written with shielded types and with plain ones. */
function writeContract(shapes, roots, bodies, library) {
  const operations = bodies.map(
    (body, index) =>
      `function op${index}(uint256 a, uint256 b) external { bytes32 r; ${body} result = r; }`,
  )
  const each = (write) =>
    roots.flatMap((root, index) => ['x', 'y'].map((name) => write(root, name + index))).join('\n')
  const structs = shapes.filter(({ kind }) => kind === 'struct')
  const wrapped = shapes.filter(({ isWrapped }) => isWrapped)
  const text = `
${wrapped.map(({ type, underlying }) => `type ${type} is ${underlying};`).join('\n')}
${structs.map(({ type, parts }) => `struct ${type} { ${parts.map((part, index) => `${part.type} m${index};`).join(' ')} }`).join('\n')}
function mix(uint256 seed, uint256 salt) pure returns (uint256) { return uint256(keccak256(abi.encode(seed, salt))); }
function someBytes(uint256 seed) pure returns (bytes memory data) {
  data = abi.encode(mix(seed, 1), mix(seed, 2), mix(seed, 3));
  uint256 length = [0, 1, 30, 31, 32, 33, 64, 70][seed % 8];
  assembly ("memory-safe") { mstore(data, length) }
}
${shapes.map((shape) => (shape.hasMapping ? digester(shape) : maker(shape))).join('\n')}
library Acts {\n${library.join('\n')}\n}
contract Generated {
using Acts for *;
uint256 ticks;
bytes32 result;
${each((root, name) => `${root.type} ${name};`)}
function fill(uint256 a) external {\n${each(filling)}\n}
function state() external view returns (bytes32 h) {
h = keccak256(abi.encode(ticks, result));
${each((root, name) => `h = keccak256(abi.encode(h, ${digest(root, name)}));`)}
}
${operations.join('\n')}
}`
  const word = { kind: 'leaf', size: 32, parts: [] }
  return {
    shielded: text.replaceAll('§', 's'),
    plain: text.replaceAll('§', ''),
    variables: [word, word, ...roots.flatMap((root) => [root, root])],
    operationCount: bodies.length,
  }
}
