import { concatBytes } from 'viem'
import type { EntryStore } from '../chain/ledger.js'
import type { Entry } from '../chain/types.js'
import { type Cipher, createCipher, createHeader, type Identity } from './cipher.js'
import { damaged, decodeFrames, encodeFrames, magic } from './frames.js'

/** A list of byte strings that outlives the process: a file, or IndexedDB. */
export type FrameStore = {
  read(): Promise<Uint8Array[]>
  /** Keeps the first `keep` frames, and puts these after them. With 0, it is all or nothing. */
  write(keep: number, frames: readonly Uint8Array[]): Promise<void>
  close(): Promise<void>
}

function sealAll(entries: readonly Entry[], identity: Identity) {
  const header = createHeader(identity)
  const cipher = createCipher(header, identity)
  return { cipher, frames: [header, ...entries.map(cipher.seal)] }
}

function openAll([header, ...frames]: Uint8Array[], identity: Identity) {
  const cipher = createCipher(header as Uint8Array, identity)
  return { cipher, entries: frames.map(cipher.open) }
}

/** Keeps a chain in a store: a header, then each entry sealed under the network key. */
export function createArchive(store: FrameStore, identity: Identity): EntryStore {
  let cipher: Cipher
  return {
    async read() {
      const frames = await store.read()
      if (frames.length === 0) return []
      const opened = openAll(frames, identity)
      cipher = opened.cipher
      return opened.entries
    },
    async write(keep, entries) {
      if (keep > 0)
        return store.write(
          keep + 1,
          entries.map((entry, at) => cipher.seal(entry, keep + at)),
        )
      const sealed = sealAll(entries, identity)
      await store.write(0, sealed.frames)
      cipher = sealed.cipher
    },
    close: () => store.close(),
  }
}

/** A whole chain in the format of a state file. */
export function dumpEntries(entries: readonly Entry[], identity: Identity): Uint8Array {
  return concatBytes([magic, encodeFrames(sealAll(entries, identity).frames)])
}

export function loadEntries(dump: Uint8Array, identity: Identity): Entry[] {
  const { frames, isTorn } = decodeFrames(dump)
  if (isTorn) damaged('it is cut short')
  return openAll(frames, identity).entries
}
