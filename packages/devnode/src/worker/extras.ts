import type { extras as bundled } from '../extras.js'

// In the worker's bundle this file stands in for ../extras.ts, and fetches that file's own bundle.
// A plain import() would not do: Vite, by default, refuses to split a worker into chunks.

/** An `import()` that the app's bundler leaves alone. scripts/bundle.mjs defines it. */
declare function importUrl(url: string): Promise<{ extras: typeof bundled }>

let url: string
let failures = 0

/** Only the page knows where the app's bundler has put the file. */
export function setExtrasUrl(extrasUrl: string): void {
  url = extrasUrl
}

async function fetchExtras(): Promise<typeof bundled> {
  try {
    // A browser remembers that a URL failed to import, so each new try needs a new one.
    return (await importUrl(`${url}#${failures}`)).extras
  } catch (error) {
    failures++
    throw error
  }
}

export const extras: typeof bundled = {
  bls12381: async () => (await fetchExtras()).bls12381(),
  bn254: async () => (await fetchExtras()).bn254(),
  mnemonic: async () => (await fetchExtras()).mnemonic(),
}
