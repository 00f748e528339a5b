import type { DevnodeOptions } from '@shieldkit/devnode'
import { startServer } from '@shieldkit/devnode/internal'
import type { ProjectInfo } from '@shieldkit/explorer/internal'
import { createTestClient, type Hex, http, type TestClient, toHex } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import type { NamedDevNetwork } from '../config/resolveConfig.js'
import { getRpcUrl } from '../project/build.js'
import { openRecordFile } from '../project/recordFile.js'
import type { Target } from '../runtime/connect.js'
import { getDevChain } from '../runtime/getDevChain.js'
import { createMemoryStore, type RecordStore } from '../runtime/record.js'
import { Catalog } from './Catalog.js'
import type { Host } from './resolveHost.js'
import { serveExplorer } from './serveExplorer.js'

export type DevNode = {
  target: Target
  /** The node itself. On TEN, `rpcUrl` is its gateway. */
  url: string
  rpcUrl: string
  catalog: Catalog
  getInfo(): ProjectInfo
  store: RecordStore
  /** Reaches the node's test methods. */
  testClient: TestClient
  close(): Promise<void>
}

function deriveKeys(options: DevnodeOptions): [Hex, ...Hex[]] {
  const { mnemonic = `${'test '.repeat(11)}junk`, derivationPath = "m/44'/60'/0'/0" } = options
  const path = derivationPath.replace(/\/$/, '') as `m/44'/60'/${string}`
  const parent = mnemonicToAccount(mnemonic, { path }).getHdKey()
  const derive = (_: unknown, at: number) => toHex(parent.deriveChild(at).privateKey as Uint8Array)
  return Array.from({ length: options.accounts === 0 ? 1 : (options.accounts ?? 10) }, derive) as [
    Hex,
  ]
}

/**
 * Serves a network's dev node, on loopback unless there is a `host`. With `state`, its deployments
 * outlast the process.
 */
export async function startDevNode(
  network: NamedDevNetwork,
  state?: string,
  host?: Host,
): Promise<DevNode> {
  const { name, devnode, port } = network
  const catalog = new Catalog()
  const keys = deriveKeys(devnode)
  function getInfo(): ProjectInfo {
    const { revision, contracts, artifacts } = catalog
    const { id: chainId, gasToken } = getDevChain(devnode) as { id: number; gasToken?: unknown }
    // The keys of a mnemonic of the user's own may hold real funds, so they never leave this machine.
    const privateKeys = devnode.public || (host && devnode.mnemonic) ? [] : keys
    const { network = 'seismic' } = devnode
    return { revision, network, chainId, gasToken, privateKeys, contracts, artifacts }
  }
  const server = await startServer({
    ...devnode,
    port,
    state,
    host: host?.listen,
    // The command prints each failure itself, with names, and also under a profile.
    verbose: undefined,
    intercept: (request, response) => serveExplorer(request, response, getInfo),
  })
  const ownUrl = server.url.replace('//0.0.0.0:', '//127.0.0.1:')
  const rpcUrl = getRpcUrl(network, host ? `http://${host.address}:${server.port}` : ownUrl)
  const transport = http(getRpcUrl(network, ownUrl))
  const chain = getDevChain(devnode, rpcUrl)
  return {
    target: { name, chain, transport, privateKey: keys[0], isDev: true },
    url: ownUrl,
    rpcUrl,
    catalog,
    getInfo,
    store: state ? openRecordFile(`${state}.deployments.json`) : createMemoryStore(),
    testClient: createTestClient({ mode: 'anvil', transport: http(ownUrl) }),
    close: server.close,
  }
}
