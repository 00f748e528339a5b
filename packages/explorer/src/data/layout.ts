import type { ChainDecoder } from '@shieldkit/evm/decode'
import { concat, decodeAbiParameters, type Hex, hexToString, keccak256, size, toHex } from 'viem'
import type { StorageLayout, StorageType } from '../types.js'

/** A variable, or a part of one, and where it is. */
export type Place = { path: string; type: StorageType; slot: bigint; offset: number }

type Formatter = Pick<ChainDecoder, 'formatValue'>

const toWord = (value: bigint) => toHex(BigInt.asUintN(256, value), { size: 32 })

/** Where a dynamic array's items, or a long string's bytes, begin. */
export const getDataSlot = (slot: bigint): bigint => BigInt(keccak256(toWord(slot)))

export const isShieldedLabel = (label: string): boolean =>
  /^s(u?int\d*|bool|address( payable)?|bytes\d*)(\[|$)/.test(label)

/** The ABI type that a value type is encoded as. A user-defined one has none. */
export function toAbiType({ label }: StorageType): string | undefined {
  if (label.startsWith('enum ')) return 'uint8'
  if (/^(contract |s?address( payable)?$)/.test(label)) return 'address'
  return /^s?(u?int\d+|bool|bytes\d*)$/.exec(label)?.[1] ?? (label === 'string' ? label : undefined)
}

/** Finds the parts of variables, by Solidity's rules for storage. */
export class Layout {
  readonly variables: Place[]
  readonly #types: StorageLayout['types']
  readonly #formatter: Formatter

  constructor({ storage, types }: StorageLayout, formatter: Formatter) {
    this.#types = types
    this.#formatter = formatter
    this.variables = storage.map(({ label, type, slot, offset }) => ({
      path: label,
      type: this.getType(type),
      slot: BigInt(slot),
      offset,
    }))
  }

  getType(id: string | undefined): StorageType {
    const type = this.#types?.[id ?? '']
    if (type) return type
    throw new Error(`The storage layout lacks the type ${id}. Compile the contract again.`)
  }

  /** Whether a type is shielded or has a shielded part. An array of such a type has a private length. */
  holdsShielded(type: StorageType, seen = new Set<StorageType>()): boolean {
    if (seen.has(type)) return false
    seen.add(type)
    const parts = [type.base, type.value, ...(type.members ?? []).map((each) => each.type)]
    return (
      isShieldedLabel(type.label) ||
      parts.some((id) => id && this.holdsShielded(this.getType(id), seen))
    )
  }

  getMembers({ path, type, slot }: Place): Place[] {
    return (type.members ?? []).map((member) => ({
      path: `${path}.${member.label}`,
      type: this.getType(member.type),
      slot: slot + BigInt(member.slot),
      offset: member.offset,
    }))
  }

  getItem(array: Place, index: bigint): Place {
    const { first, type, perSlot, slotsEach } = this.#measure(array)
    return {
      path: `${array.path}[${index}]`,
      type,
      slot: first + (index / perSlot) * slotsEach,
      offset: Number(index % perSlot) * Number(type.numberOfBytes),
    }
  }

  /** `key` is as Solidity hashes it: a whole word, or the bytes of a string. */
  getEntry({ path, type, slot }: Place, key: Hex): Place {
    return {
      path: `${path}[${this.#formatKey(this.getType(type.key), key)}]`,
      type: this.getType(type.value),
      slot: BigInt(keccak256(concat([key, toWord(slot)]))),
      offset: 0,
    }
  }

  /** A value that is no string, from the slot that holds it. An array's value is its length. */
  format({ type, offset }: Place, word: bigint): string {
    if (type.encoding === 'dynamic_array') return `${word}`
    const bytes = Number(type.numberOfBytes)
    const value = BigInt.asUintN(8 * bytes, word >> BigInt(8 * offset))
    const [, kind, digits] = /^([a-z]+)(\d*)$/.exec(toAbiType(type) ?? '') ?? []
    if (kind === 'bool') return `${value !== 0n}`
    if (kind === 'int') return `${BigInt.asIntN(Number(digits), value)}`
    if (kind === 'uint') return `${value}`
    if (kind === 'address')
      return this.#formatter.formatValue({ type: kind }, `0x${toWord(value).slice(-40)}`)
    const hex = toHex(value, { size: bytes })
    // A shielded value has a slot to itself, and fixed bytes are at its left end.
    return kind === 'bytes' ? hex.slice(0, 2 + 2 * Number(digits)) : hex
  }

  formatBytes(type: StorageType, bytes: Hex): string {
    const isText = type.label === 'string'
    return isText ? this.#formatter.formatValue({ type: 'string' }, hexToString(bytes)) : bytes
  }

  /** The values that are in these slots. `preimages` are what was hashed to reach them. */
  findValues(slots: readonly bigint[], preimages: readonly Hex[]): Place[] {
    const keysBySlot = new Map<bigint, Hex[]>()
    for (const preimage of preimages) {
      const parent = BigInt(`0x${preimage.slice(-64)}`)
      keysBySlot.set(parent, [...(keysBySlot.get(parent) ?? []), preimage.slice(0, -64) as Hex])
    }
    const targets = new Set(slots)
    const onTheWay = [...new Set([...slots, ...keysBySlot.keys()])]

    const visit = (place: Place): Place[] => {
      const { type, slot } = place
      if (type.encoding === 'mapping')
        return (keysBySlot.get(slot) ?? []).flatMap((key) => visit(this.getEntry(place, key)))
      if (type.members) return this.getMembers(place).flatMap(visit)
      const own = targets.has(slot) ? [place] : []
      if (!type.base) return own
      const { first, perSlot, slotsEach } = this.#measure(place)
      const length = getFixedLength(type) ?? 2n ** 40n
      const indices = new Set<bigint>()
      for (const each of onTheWay) {
        const start = ((each - first) / slotsEach) * perSlot
        for (let at = start; each >= first && at < start + perSlot && at < length; at++)
          indices.add(at)
      }
      const items = [...indices]
        .sort((a, b) => Number(a - b))
        .flatMap((index) => visit(this.getItem(place, index)))
      return type.encoding === 'dynamic_array' ? [...own, ...items] : items
    }
    return this.variables.flatMap(visit)
  }

  /** Small items share a slot, and large ones take several. */
  #measure({ type: array, slot }: Place) {
    const type = this.getType(array.base)
    const bytes = BigInt(type.numberOfBytes)
    return {
      type,
      first: array.encoding === 'dynamic_array' ? getDataSlot(slot) : slot,
      perSlot: bytes < 32n ? 32n / bytes : 1n,
      slotsEach: (bytes + 31n) / 32n,
    }
  }

  #formatKey(type: StorageType, key: Hex): string {
    if (type.encoding === 'bytes') return this.formatBytes(type, key)
    const abiType = toAbiType(type)
    if (!abiType || size(key) !== 32) return key
    const [value] = decodeAbiParameters([{ type: abiType }], key)
    return /int/.test(abiType) ? `${value}` : this.#formatter.formatValue({ type: abiType }, value)
  }
}

export function getFixedLength({ encoding, label }: StorageType): bigint | undefined {
  return encoding === 'inplace' ? BigInt(/\[(\d+)]$/.exec(label)?.[1] ?? 0) : undefined
}

/** A string of up to 31 bytes is in its own slot. A longer one has only its length there. */
export function readBytesHead(word: bigint): { length: bigint; inline?: Hex } {
  if (word & 1n) return { length: word >> 1n }
  const length = (word & 0xffn) >> 1n
  return { length, inline: toWord(word).slice(0, 2 + 2 * Number(length)) as Hex }
}
