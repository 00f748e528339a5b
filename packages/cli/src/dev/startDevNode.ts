import type { DevnodeOptions } from '@shieldkit/devnode'
import { startServer } from '@shieldkit/devnode/internal'
import { createTestClient, http, type TestClient, toHex } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import type { NamedDevNetwork } from '../config/resolveConfig.js'
import { getRpcUrl } from '../project/build.js'
import { openRecordFile } from '../project/recordFile.js'
import type { Target } from '../runtime/connect.js'
import { getDevChain } from '../runtime/getDevChain.js'
import { createMemoryStore, type RecordStore } from '../runtime/record.js'
import type { Host } from './resolveHost.js'

export type DevNode = {
  target: Target
  rpcUrl: string
  store: RecordStore
  /** Reaches the node's test methods. */
  testClient: TestClient
  close(): Promise<void>
}

function getFirstKey(options: DevnodeOptions) {
  const { mnemonic = `${'test '.repeat(11)}junk`, derivationPath = "m/44'/60'/0'/0" } = options
  const path = `${derivationPath.replace(/\/$/, '')}/0` as `m/44'/60'/${string}`
  return toHex(mnemonicToAccount(mnemonic, { path }).getHdKey().privateKey as Uint8Array)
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
  const server = await startServer({ ...devnode, port, state, host: host?.listen })
  const ownUrl = server.url.replace('//0.0.0.0:', '//127.0.0.1:')
  const rpcUrl = getRpcUrl(network, host ? `http://${host.address}:${server.port}` : ownUrl)
  const transport = http(getRpcUrl(network, ownUrl))
  const chain = getDevChain(devnode, rpcUrl)
  return {
    target: { name, chain, transport, privateKey: getFirstKey(devnode), isDev: true },
    rpcUrl,
    store: state ? openRecordFile(`${state}.deployments.json`) : createMemoryStore(),
    testClient: createTestClient({ mode: 'anvil', transport: http(ownUrl) }),
    close: server.close,
  }
}
