import { createKeccak } from 'hash-wasm'
import { setKeccak } from './keccak.js'

/** Hashes in WebAssembly from now on, which is ten times faster. Every mapping's slot is a hash. */
export async function useWasmKeccak(): Promise<void> {
  const hasher = await createKeccak(256)
  setKeccak((data) => hasher.init().update(data).digest('binary'))
}
