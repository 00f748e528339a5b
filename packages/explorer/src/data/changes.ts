import type { Address, Hex } from 'viem'
import { getDataSlot, Layout, type Place, readBytesHead } from './layout.js'
import type { Source } from './source.js'
import { isClosed, type SlotJson } from './storage.js'

export type SlotChange = { address: Address; slot: Hex; before: SlotJson; after: SlotJson }

export type Change = {
  address: Address
  /** The variable's name, or the slot's number if the layout does not explain it. */
  path: string
  before: string
  after: string
  isPrivate: boolean
}

/** A long string's bytes are in the slots from its hash on. Those that did not change are not known. */
function formatText(
  layout: Layout,
  place: Place,
  word: bigint,
  data: (slot: bigint) => Hex | undefined,
) {
  const { length, inline } = readBytesHead(word)
  if (inline) return layout.formatBytes(place.type, inline)
  let bytes = ''
  for (let slot = getDataSlot(place.slot); bytes.length < 2n * length; slot++) {
    const value = data(slot)
    if (!value) return `${length} bytes`
    bytes += value.slice(2).padStart(64, '0')
  }
  return layout.formatBytes(place.type, `0x${bytes.slice(0, 2 * Number(length))}`)
}

async function nameOwnChanges(
  source: Source,
  address: Address,
  own: SlotChange[],
  preimages: Hex[],
) {
  const { storageLayout } = (await source.decoder.identify(address)) ?? {}
  const closed = await isClosed(source, address)
  const layout = new Layout(storageLayout ?? { storage: [], types: null }, source.decoder)
  const bySlot = new Map(own.map((change) => [BigInt(change.slot), change]))
  const unnamed = new Map(bySlot)
  const changes: Change[] = []

  for (const place of layout.findValues([...bySlot.keys()], preimages)) {
    const change = bySlot.get(place.slot) as SlotChange
    unnamed.delete(place.slot)
    const isText = place.type.encoding === 'bytes'
    const [before, after] = (['before', 'after'] as const).map((when) => {
      const word = BigInt(change[when].value)
      if (!isText) return layout.format(place, word)
      return formatText(layout, place, word, (slot) => {
        unnamed.delete(slot)
        return bySlot.get(slot)?.[when].value
      })
    }) as [string, string]
    // Small variables share a slot, so not each one in a changed slot has changed.
    if (before === after && !isText && change.before.value !== change.after.value) continue
    const path = place.path + (place.type.encoding === 'dynamic_array' ? '.length' : '')
    changes.push({ address, path, before, after, isPrivate: closed || change.after.isPrivate })
  }
  for (const { slot, before, after } of unnamed.values()) {
    const isPrivate = closed || after.isPrivate
    changes.push({
      address,
      path: `slot ${slot}`,
      before: before.value,
      after: after.value,
      isPrivate,
    })
  }
  return changes
}

/** The variables behind a transaction's changed slots. */
export async function nameChanges(
  source: Source,
  { changes, preimages }: { changes: SlotChange[]; preimages: Hex[] },
): Promise<Change[]> {
  const named = [...new Set(changes.map(({ address }) => address))].map((address) => {
    const own = changes.filter((change) => change.address === address)
    return nameOwnChanges(source, address, own, preimages)
  })
  return (await Promise.all(named)).flat()
}
