import type { Devnode, DevnodeOptions } from '@shieldkit/devnode'
import { createWorkerDevnode } from '@shieldkit/devnode/worker'
import type { Address } from 'viem'
import { CliError } from './errors.js'

type Addresses = { [name: string]: Address | Addresses }

/** What is on a stored chain. It is kept in `localStorage`, and the chain in IndexedDB. */
type Contents<addresses> = { fingerprint: string; addresses: addresses }

export type OpenBrowserChainParameters<addresses> = {
  /** The name of both stores. It carries the version of their format. */
  storageName: string
  devnode: DevnodeOptions
  /** When it changes, the chain starts afresh. */
  fingerprint: string
  deploy(node: Devnode): Promise<addresses>
}

export type BrowserChain<addresses> = {
  node: Devnode
  addresses: addresses
  /** Reloads the page, with a fresh chain. */
  startOver(): void
}

/** Starts a dev node in a Web Worker, on the chain that this browser last had. */
export async function openBrowserChain<addresses extends Addresses>(
  parameters: OpenBrowserChainParameters<addresses>,
): Promise<BrowserChain<addresses>> {
  const { storageName, devnode, fingerprint, deploy } = parameters
  if (!globalThis.isSecureContext)
    throw new CliError('A chain in the browser needs https, or localhost.')
  const node = await createWorkerDevnode({ ...devnode, persist: storageName })

  // Tabs share the chain, so only one may deploy.
  const addresses = await navigator.locks.request(`${storageName}.deploy`, async () => {
    const stored = readContents<addresses>(storageName)
    // A site may have new contracts, and a browser may clear IndexedDB alone.
    if (stored?.fingerprint === fingerprint && (await hasCode(node, stored.addresses)))
      return stored.addresses
    localStorage.removeItem(storageName)
    await node.request({ method: 'anvil_reset' })
    const contents: Contents<addresses> = { fingerprint, addresses: await deploy(node) }
    localStorage.setItem(storageName, JSON.stringify(contents))
    return contents.addresses
  })

  // Another tab has reset the chain. Wait until it has finished, since this tab may be running the
  // node.
  addEventListener('storage', ({ key, newValue }) => {
    if (key === storageName && newValue !== null) location.reload()
  })

  function startOver(): void {
    localStorage.removeItem(storageName)
    location.reload()
  }
  return { node, addresses, startOver }
}

function readContents<addresses>(storageName: string): Contents<addresses> | null {
  try {
    return JSON.parse(localStorage.getItem(storageName) ?? 'null')
  } catch {
    return null
  }
}

async function hasCode(node: Devnode, at: Address | Addresses): Promise<boolean> {
  if (typeof at === 'string')
    return (await node.request({ method: 'eth_getCode', params: [at, 'latest'] })) !== '0x'
  const found = await Promise.all(Object.values(at).map((each) => hasCode(node, each)))
  return found.every(Boolean)
}
