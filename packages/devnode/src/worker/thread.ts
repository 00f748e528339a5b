import { keccak256 } from 'viem'
import { DevnodeError } from '../errors.js'
import type { NetworkDefinition } from '../networks/network.js'
import { startNetwork } from '../startNode.js'
import { openIndexedDbStore } from '../storage/indexedDbStore.js'
import { toRpcError } from '../toRpcError.js'
import { host } from './host.js'
import { messageVersion, type Port, type Start, sharedName } from './messages.js'

const page = globalThis as unknown as Port
let stop: (() => Promise<void>) | undefined

async function start(definition: NetworkDefinition, { options, persist }: Start): Promise<void> {
  const name = persist && sharedName(persist)
  const port: Port = name ? new BroadcastChannel(name) : page
  const log = (line: string) => port.postMessage({ type: 'log', line })
  const config = { ...options, log, isInBrowser: true }
  const { network, profile, chainId, networkKey, accounts } = config
  const identity = [messageVersion, network, chainId, keccak256(networkKey), profile ?? []]
    .flat()
    .join()
  page.postMessage({ type: 'configured', identity })
  if (!name) {
    stop = host(await startNetwork(definition, config), port, { identity, accounts })
    return
  }
  // One tab's worker runs the chain. The others wait here, to take over when it goes.
  await navigator.locks.request(name, async () => {
    const store = await openIndexedDbStore(name)
    const dispatcher = await startNetwork(definition, config, { store }).catch((error) => {
      throw new DevnodeError(
        `Cannot use the stored chain, and left it as it was. ${toRpcError(error).message} ` +
          `To discard it: indexedDB.deleteDatabase(${JSON.stringify(name)})`,
      )
    })
    stop = host(dispatcher, port, { identity, accounts })
    await new Promise(() => {})
  })
}

/** Runs in the Web Worker. Each network has a script that calls it, so a page fetches only one. */
export function runThread(definition: NetworkDefinition): void {
  page.addEventListener('message', async ({ data }) => {
    if (data.type === 'start') {
      await start(definition, data).catch((error) =>
        page.postMessage({ type: 'failed', message: toRpcError(error).message }),
      )
    }
    if (data.type !== 'stop') return
    await stop?.()
    page.postMessage({ type: 'stopped' })
  })
  // A bundler may load this script late, and what the page sent before then would be lost.
  page.postMessage({ type: 'loaded' })
}
