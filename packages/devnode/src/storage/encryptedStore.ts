import { concatBytes } from 'viem'
import type { EntryStore } from '../chain/ledger.js'
import type { Entry } from '../chain/types.js'
import type { AesGcm } from './aesGcm.js'
import {
  type ChainIdentity,
  type Cipher,
  createCipher,
  createHeader,
  migrateHeader,
} from './cipher.js'
import { decodeFrames, encodeFrames, magic, throwDamaged } from './frames.js'

/** A persistent list of byte strings, in a file or in IndexedDB. */
export type FrameStore = {
  /** A file's frames are read as they are iterated. They must all be, before the first write. */
  read(): Promise<Iterable<Uint8Array>>
  /**
   * Truncates to the first `keep` frames, then appends `frames`. The write is atomic if `keep` is
   * 0.
   */
  write(keep: number, frames: Iterable<Uint8Array>): Promise<void>
  close(): Promise<void>
}

function sealAll(entries: readonly Entry[], identity: ChainIdentity, aesGcm?: AesGcm) {
  const header = createHeader(identity)
  const cipher = createCipher(header, identity, aesGcm)
  return { cipher, frames: [header, ...entries.map(cipher.seal)] }
}

function openAll(frames: Iterable<Uint8Array>, identity: ChainIdentity, aesGcm?: AesGcm) {
  const entries: Entry[] = []
  let opened: { header: Uint8Array; cipher: Cipher } | undefined
  for (const frame of frames)
    if (opened) entries.push(opened.cipher.open(frame, entries.length))
    else opened = { header: frame, cipher: createCipher(frame, identity, aesGcm) }
  return { opened, entries }
}

function* replaceHeader(frames: Iterable<Uint8Array>, header: Uint8Array): Generator<Uint8Array> {
  let index = 0
  for (const frame of frames) yield index++ === 0 ? header : frame
}

/** Keeps a chain in a store: a header, then each entry sealed under the network key. */
export function createEncryptedStore(
  store: FrameStore,
  identity: ChainIdentity,
  aesGcm?: AesGcm,
): EntryStore {
  let cipher: Cipher
  /** The current header of an older state. It replaces the old one at the first write. */
  let migrated: Uint8Array | undefined
  return {
    async read() {
      const { opened, entries } = openAll(await store.read(), identity, aesGcm)
      if (!opened) return []
      cipher = opened.cipher
      migrated = migrateHeader(opened.header)
      return entries
    },
    async write(keep, entries) {
      if (migrated) await store.write(0, replaceHeader(await store.read(), migrated))
      migrated = undefined
      if (keep > 0)
        return store.write(
          keep + 1,
          entries.map((entry, at) => cipher.seal(entry, keep + at)),
        )
      const sealed = sealAll(entries, identity, aesGcm)
      await store.write(0, sealed.frames)
      cipher = sealed.cipher
    },
    close: () => store.close(),
  }
}

/** A whole chain in the format of a state file. */
export function dumpEntries(entries: readonly Entry[], identity: ChainIdentity): Uint8Array {
  return concatBytes([magic, encodeFrames(sealAll(entries, identity).frames)])
}

export function loadEntries(dump: Uint8Array, identity: ChainIdentity): Entry[] {
  const { frames, isTorn } = decodeFrames(dump)
  if (isTorn) throwDamaged('it is cut short')
  return openAll(frames, identity).entries
}
