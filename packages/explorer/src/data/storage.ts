import { type Address, type Hex, toHex } from 'viem'
import type { StorageType } from '../types.js'
import { getDataSlot, type Layout, type Place, readBytesHead, toAbiType } from './layout.js'
import { type Source, unlessPrivate } from './source.js'

/** A slot that reads as zero is `unknown` if its type does not say whether it is shielded. */
export type Privacy = 'private' | 'public' | 'unknown'

/** `text` is absent if the view can't read the value. */
export type Value = { privacy: Privacy; word?: bigint; text?: string }

export type SlotJson = { value: Hex; isPrivate: boolean }

const maxShownWords = 32n

/** `undefined` if TEN keeps the contract's storage private. Seismic gives zero for a private slot. */
async function readAsStranger({ plain }: Source, address: Address, slot: bigint) {
  const key = toHex(slot, { size: 32 })
  const word = await unlessPrivate(plain<Hex>('eth_getStorageAt', address, key, 'latest'))
  return word && BigInt(word === '0x' ? 0 : word)
}

export async function isClosed(source: Source, address: Address): Promise<boolean> {
  return source.isTen && (await readAsStranger(source, address, 0n)) === undefined
}

/** What a slot's privacy would be, from its type alone. It is all there is for an unwritten slot. */
function getDeclaredPrivacy(layout: Layout, type: StorageType): Privacy {
  if (layout.holdsShielded(type)) return 'private'
  if (type.members || type.value) return 'public'
  if (type.base) return getDeclaredPrivacy(layout, layout.getType(type.base))
  return toAbiType(type) || type.numberOfBytes !== '32' ? 'public' : 'unknown'
}

async function readSlot(
  source: Source,
  address: Address,
  layout: Layout,
  { slot, type }: Place,
): Promise<Value> {
  const ifZero = source.isTen ? 'public' : getDeclaredPrivacy(layout, type)
  if (source.view !== 'node') {
    const word = await readAsStranger(source, address, slot)
    if (word === undefined || (word === 0n && ifZero === 'private')) return { privacy: 'private' }
    return { privacy: word === 0n ? ifZero : 'public', word }
  }
  const [[found], closed] = await Promise.all([
    source.node<[SlotJson]>('shieldkit_getSlots', address, [toHex(slot)]),
    isClosed(source, address),
  ])
  const word = BigInt(found.value)
  return { privacy: closed || found.isPrivate ? 'private' : word === 0n ? ifZero : 'public', word }
}

export async function readValue(
  source: Source,
  address: Address,
  layout: Layout,
  place: Place,
): Promise<Value> {
  const head = await readSlot(source, address, layout, place)
  if (head.word === undefined) return head
  if (place.type.encoding !== 'bytes') return { ...head, text: layout.format(place, head.word) }

  const { length, inline } = readBytesHead(head.word)
  if (inline) return { ...head, text: layout.formatBytes(place.type, inline) }
  const isCut = length > 32n * maxShownWords
  const shown = Number(isCut ? 32n * maxShownWords : length)
  const first = getDataSlot(place.slot)
  const words = await Promise.all(
    Array.from({ length: Math.ceil(shown / 32) }, async (_, at) => {
      const { word = 0n } = await readSlot(source, address, layout, {
        ...place,
        slot: first + BigInt(at),
      })
      return word.toString(16).padStart(64, '0')
    }),
  )
  const text = layout.formatBytes(place.type, `0x${words.join('').slice(0, 2 * shown)}`)
  return { ...head, text: isCut ? `${text}… (${length} bytes)` : text }
}
