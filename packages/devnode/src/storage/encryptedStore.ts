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
  read(): Promise<Uint8Array[]>
  /**
   * Truncates to the first `keep` frames, then appends `frames`. The write is atomic if `keep` is
   * 0.
   */
  write(keep: number, frames: readonly Uint8Array[]): Promise<void>
  close(): Promise<void>
}

function sealAll(entries: readonly Entry[], identity: ChainIdentity, aesGcm?: AesGcm) {
  const header = createHeader(identity)
  const cipher = createCipher(header, identity, aesGcm)
  return { cipher, frames: [header, ...entries.map(cipher.seal)] }
}

function openAll([header, ...frames]: Uint8Array[], identity: ChainIdentity, aesGcm?: AesGcm) {
  const cipher = createCipher(header as Uint8Array, identity, aesGcm)
  return { cipher, entries: frames.map(cipher.open) }
}

/** Keeps a chain in a store: a header, then each entry sealed under the network key. */
export function createEncryptedStore(
  store: FrameStore,
  identity: ChainIdentity,
  aesGcm?: AesGcm,
): EntryStore {
  let cipher: Cipher
  /** The frames of an older state under a current header. They replace it at the first write. */
  let migrated: Uint8Array[] | undefined
  return {
    async read() {
      const frames = await store.read()
      if (frames.length === 0) return []
      const opened = openAll(frames, identity, aesGcm)
      cipher = opened.cipher
      const header = migrateHeader(frames[0] as Uint8Array)
      migrated = header && frames.with(0, header)
      return opened.entries
    },
    async write(keep, entries) {
      if (migrated) await store.write(0, migrated)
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
