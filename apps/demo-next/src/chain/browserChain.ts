import type { Devnode } from '@shieldkit/devnode'
import { createWorkerDevnode } from '@shieldkit/devnode/worker'
import { createClient, custom } from 'viem'
import { getCode } from 'viem/actions'
import * as artifacts from '../../generated'
import type { Connection } from './connection'
import { deployGames, fingerprint } from './deployer'
import { devKeys } from './devKeys'
import { type NetworkName, networks } from './networks'
import type { Addresses } from './settings'

/** What is on a stored chain. It is kept in `localStorage`, and the chain in IndexedDB. */
type Contents = { fingerprint: string; addresses: Addresses }

/** Starts a network's dev node in a Web Worker, on the chain that this browser last had. */
export async function openBrowserChain(name: NetworkName): Promise<Connection> {
  if (!isSecureContext) throw new Error('A chain in the browser needs https, or localhost.')
  // Sites under different paths of one host share its storage.
  const storageName = `shieldkit-demo.v1.chain.${name}${process.env.BASE_PATH}`
  const { chain, devnode } = networks[name]
  const node = await createWorkerDevnode({ ...devnode, persist: storageName })
  const transport = custom(node)

  // Tabs share the chain, so only one may deploy.
  const addresses = await navigator.locks.request(`${storageName}.deploy`, async () => {
    const stored = readContents(storageName)
    if (stored && (await isCurrent(stored, node))) return stored.addresses
    localStorage.removeItem(storageName)
    await node.request({ method: 'anvil_reset' })
    const addresses = await deployGames(name, {
      artifacts,
      chain,
      transport,
      key: devKeys.deployer,
    })
    const contents: Contents = { fingerprint: fingerprint(artifacts), addresses }
    localStorage.setItem(storageName, JSON.stringify(contents))
    return addresses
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

  const playerKeys = [devKeys.alice, devKeys.bob]
  return { kind: 'browser', chain, transport, playerKeys, addresses, startOver }
}

function readContents(storageName: string): Contents | null {
  try {
    return JSON.parse(localStorage.getItem(storageName) ?? 'null')
  } catch {
    return null
  }
}

/** A site may have new contracts, and a browser may clear IndexedDB alone. */
async function isCurrent(stored: Contents, node: Devnode): Promise<boolean> {
  if (stored.fingerprint !== fingerprint(artifacts)) return false
  const client = createClient({ transport: custom(node) })
  const all = Object.values(stored.addresses).flatMap((contracts) => Object.values(contracts))
  const codes = await Promise.all(all.map((address) => getCode(client, { address })))
  return codes.every(Boolean)
}
