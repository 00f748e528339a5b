import { DevnodeError } from '../errors.js'
import type { NetworkName } from '../networks/index.js'

// The files that scripts/bundle.mjs writes. Bundlers find them only if they are named in just
// these forms.

const starters: Record<NetworkName, () => Worker> = {
  seismic: () =>
    new Worker(new URL('../bundle/seismicWorker.js', import.meta.url), { type: 'module' }),
  ten: () => new Worker(new URL('../bundle/tenWorker.js', import.meta.url), { type: 'module' }),
}

/** What starts a network's worker. Each has its own script, so that a page fetches only one's rules. */
export function getWorkerStarter(network: NetworkName = 'seismic'): () => Worker {
  if (Object.hasOwn(starters, network)) return starters[network]
  throw new DevnodeError(`Invalid network: expected ${Object.keys(starters).join(' or ')}.`)
}

export function getExtrasUrl(): string {
  // Next.js gives a path with no origin.
  return new URL(new URL('../bundle/extras.js', import.meta.url).href, location.href).href
}
