import {
  type ArrayType,
  type ElementaryType,
  hasPrivateLength,
  holdsShielded,
  isReference,
  type Type,
} from '../analysis/types.js'
import type { Appendix } from './Appendix.js'

/** Statements that turn `value` into `word`. solc may leave stray bits in a narrow value. */
function toWord(type: ElementaryType, appendix: Appendix): string {
  const { name, wrapper } = type
  if (name === 'bool')
    return 'uint256 word; assembly ("memory-safe") { word := iszero(iszero(value)) }'
  const value = wrapper ? `${appendix.plain(type)}.unwrap(value)` : 'value'
  if (name.startsWith('address')) return `uint256 word = uint160(address(${value}));`
  const wide = { int: 'int256', bytes: 'bytes32' }[name.replace(/\d+$/, '')]
  return `uint256 word = uint256(${wide ?? ''}(${value}));`
}

const readSlot = 'uint256 slot; assembly ("memory-safe") { slot := place.slot }'

function canDelete(type: Type): boolean {
  return type.kind !== 'mapping'
}

/**
 * Writes, on demand, the Solidity functions that move values between memory and shielded storage.
 * Each method returns a function's name. A value comes before its place among the arguments, since
 * solc evaluates the right side of an assignment first.
 */
export class StorageFunctions {
  readonly #appendix: Appendix

  constructor(appendix: Appendix) {
    this.#appendix = appendix
  }

  /** `write` gets the declaration of a `place` of this type, and gives all that follows the name. */
  #define(operation: string, type: Type, write: (place: string) => string): string {
    const stored = this.#appendix.stored(type)
    const declare = (name: string) => `function ${name}${write(`${stored} storage place`)}`
    return this.#appendix.once(`${operation} ${stored}`, declare)
  }

  /** `(place) → value` */
  load(type: Type): string {
    const appendix = this.#appendix
    return this.#define('load', type, (place) => {
      return `(${place}) view returns (${appendix.inMemory(type)} value) { ${this.#loading(type)} }`
    })
  }

  #loading(type: Type): string {
    const appendix = this.#appendix
    if (type.kind === 'struct') {
      const copies = type.members.map(({ name, type: member }) => {
        const read = holdsShielded(member) ? `${this.load(member)}(place.${name})` : `place.${name}`
        return `value.${name} = ${read};`
      })
      return copies.join(' ')
    }
    if (type.kind === 'array') {
      const allocate = `value = new ${appendix.plain(type)}(${this.length(type)}(place));`
      return `${type.length ? '' : allocate} for (uint256 i; i < value.length; ++i)
        value[i] = ${this.load(type.element)}(${this.item(type)}(place, i));`
    }
    if (isReference(type)) return `value = ${appendix.runtime('loadBytes')}(place);`
    return `${readSlot} uint256 word = ${appendix.runtime('cload')}(slot);
      assembly ("memory-safe") { value := word }`
  }

  /** `(value, place)`. An array may come from a shorter one, or from one of narrower elements. */
  store(type: Type, from: Type = type): string {
    const source = this.#appendix.inMemory(from)
    return this.#define(`store ${source}`, type, (place) => {
      return `(${source} value, ${place}) { ${this.#storing(type, from)} }`
    })
  }

  #storing(type: Type, from: Type): string {
    if (type.kind === 'struct') {
      const copies = type.members.map(({ name, type: member }) =>
        holdsShielded(member)
          ? `${this.store(member)}(value.${name}, place.${name});`
          : `place.${name} = value.${name};`,
      )
      return copies.join(' ')
    }
    if (type.kind === 'array') {
      const isNested = from.kind === 'array' && type.element.kind === 'array'
      const store = this.store(type.element, isNested ? from.element : type.element)
      return `${this.#truncate(type)}(place, value.length);
        for (uint256 i; i < value.length; ++i) ${store}(value[i], ${this.item(type)}(place, i));`
    }
    if (type.kind !== 'elementary') throw new Error(`A ${type.kind} cannot be copied to storage.`)
    if (isReference(type)) return `${this.#appendix.runtime('storeBytes')}(value, place);`
    return `${readSlot} ${toWord(type, this.#appendix)} ${this.#appendix.runtime('cstore')}(slot, word);`
  }

  /** `(place)` */
  clear(type: Type): string {
    return this.#define('clear', type, (place) => `(${place}) { ${this.#clearing(type)} }`)
  }

  #clearing(type: Type): string {
    if (type.kind === 'struct') {
      const members = type.members.filter((member) => canDelete(member.type))
      const deletions = members.map(({ name, type: member }) => {
        if (holdsShielded(member)) return `${this.clear(member)}(place.${name});`
        if (member.kind !== 'named') return `delete place.${name};`
        // `delete` doesn't take a user-defined value type on its own.
        return `{ ${this.#appendix.plain(member)} zero; place.${name} = zero; }`
      })
      return deletions.join(' ')
    }
    if (type.kind === 'array') return `${this.#truncate(type)}(place, 0);`
    if (isReference(type)) return `${this.store(type)}("", place);`
    return `${readSlot} ${this.#appendix.runtime('cstore')}(slot, 0);`
  }

  /** `(place, length)`: clears the items from `length` on, and gives a dynamic array that length. */
  #truncate(type: ArrayType): string {
    return this.#define('truncate', type, (place) => {
      const clearItems = () => `for (uint256 i = ${this.length(type)}(place); i > length; --i)
        ${this.clear(type.element)}(${this.item(type)}(place, i - 1));`
      const setLength = hasPrivateLength(type)
        ? `${readSlot} ${this.#appendix.runtime('cstore')}(slot, length);`
        : 'assembly ("memory-safe") { sstore(place.slot, length) }'
      const body = `${canDelete(type.element) ? clearItems() : ''} ${type.length ? '' : setLength}`
      return `(${place}, uint256 length) { ${body} }`
    })
  }

  /** `(place) → length` */
  length(type: Type): string {
    if (type.kind !== 'array') return this.#appendix.runtime('bytesLength')
    return this.#define('length', type, (place) => {
      const read = `${readSlot} return ${this.#appendix.runtime('cload')}(slot);`
      return `(${place}) view returns (uint256) { ${hasPrivateLength(type) ? read : 'return place.length;'} }`
    })
  }

  /** An expression for the slots that a value takes. solc packs plain members, so it is asked. */
  #slotCount(type: Type): string {
    if (type.kind !== 'struct' && !(type.kind === 'array' && type.length)) return '1'
    const stored = this.#appendix.stored(type)
    const measure = this.#define('size', type, () => {
      return `() view returns (uint256 size) { ${stored}[2] storage pair;
        assembly ("memory-safe") { pair.slot := 0 }
        ${stored} storage second = pair[1];
        assembly ("memory-safe") { size := second.slot } }`
    })
    return `${measure}()`
  }

  /** `(place, index) → the item's place` */
  item(type: ArrayType): string {
    const appendix = this.#appendix
    return this.#define('item', type, (place) => {
      const find =
        () => `if (index >= ${this.length(type)}(place)) ${appendix.runtime('panic')}(0x32);
        ${readSlot}
        unchecked { slot = ${appendix.runtime('itemSlot')}(slot, index * ${this.#slotCount(type.element)}); }
        assembly ("memory-safe") { item.slot := slot }`
      const body = hasPrivateLength(type) ? find() : 'item = place[index];'
      return `(${place}, uint256 index) view returns (${appendix.stored(type.element)} storage item) { ${body} }`
    })
  }

  /** `(place) → the new item's place` */
  grow(type: ArrayType): string {
    return this.#define('grow', type, (place) => {
      return `(${place}) returns (${this.#appendix.stored(type.element)} storage) {
        uint256 length = ${this.length(type)}(place);
        ${this.#truncate(type)}(place, length + 1);
        return ${this.item(type)}(place, length); }`
    })
  }

  /** `(place, value)` */
  push(type: Type, from: Type): string {
    if (type.kind !== 'array') return this.#appendix.runtime('pushByte')
    const source = this.#appendix.inMemory(from)
    return this.#define(`push ${source}`, type, (place) => {
      return `(${place}, ${source} value) { ${this.store(type.element, from)}(value, ${this.grow(type)}(place)); }`
    })
  }

  /** `(place)` */
  pop(type: Type): string {
    if (type.kind !== 'array') return this.#appendix.runtime('popByte')
    return this.#define('pop', type, (place) => {
      return `(${place}) { uint256 length = ${this.length(type)}(place);
        if (length == 0) ${this.#appendix.runtime('panic')}(0x31);
        ${this.#truncate(type)}(place, length - 1); }`
    })
  }
}
