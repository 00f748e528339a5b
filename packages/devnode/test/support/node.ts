import { rmSync } from 'node:fs'
import { createShieldedWalletClient, devnet } from '@shieldkit/viem-shielded'
import {
  type Address,
  createTestClient,
  custom,
  type Hex,
  http,
  publicActions,
  type Transport,
  walletActions,
} from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { onTestFinished } from 'vitest'
import { at } from '../../../evm/test/support/bytecode.js'
import { defaultAccounts } from '../../src/accounts.js'
import { createDevnode, type DevnodeOptions } from '../../src/index.js'
import { type ServeOptions, serve } from '../../src/server/index.js'
import { makeFolder } from './folder.js'
import { launchDevnode } from './processes.js'

export const keys = defaultAccounts.slice(0, 3).map(({ privateKey }) => privateKey) as [
  Hex,
  Hex,
  Hex,
]
export const alice = privateKeyToAccount(keys[0])
export const bob = privateKeyToAccount(keys[1])
export const carol = privateKeyToAccount(keys[2])

export { at }

/** The ways in which tests talk to a node. */
export function connect(transport: Transport) {
  const settings = { chain: foundry, transport, cacheTime: 0, pollingInterval: 20 }
  const client = createTestClient({ ...settings, mode: 'anvil', account: alice.address })
    .extend(publicActions)
    .extend(walletActions)
  // biome-ignore lint/suspicious/noExplicitAny: raw answers, which each test checks for itself
  const rpc = (method: string, ...params: unknown[]): Promise<any> =>
    client.request({ method, params } as never).catch((error) => {
      throw error.walk?.() ?? error
    })
  return {
    client,
    rpc,
    shielded: (account = alice) =>
      createShieldedWalletClient({ ...settings, chain: devnet, account }),
    /** Sends from Alice, and returns the receipt. */
    send: async (request: { to?: Address; data?: Hex; value?: bigint; gas?: bigint }) =>
      client.getTransactionReceipt({ hash: await client.sendTransaction(request) }),
    /** Puts code at an address. */
    async install(code: Hex, address = at(0)) {
      await rpc('anvil_setCode', address, code)
      return address
    },
  }
}

export const connectHttp = (url: string) => connect(http(url, { retryCount: 0, timeout: 60_000 }))

/** A node in this process, for the length of a test. */
export async function start(options?: DevnodeOptions) {
  const devnode = await createDevnode(options)
  onTestFinished(() => devnode.close())
  return { devnode, ...connect(custom(devnode, { retryCount: 0 })) }
}

/** The same, with a server in front. */
export async function startServed(options?: DevnodeOptions, serveOptions?: ServeOptions) {
  const { devnode } = await start(options)
  const server = await serve(devnode, { ...serveOptions, port: 0 })
  onTestFinished(() => server.close())
  return { devnode, ...server, ...connectHttp(server.url) }
}

/** The command, for the length of a test. */
export async function startCommand(flags: string[] = [], env = {}) {
  const running = await launchDevnode(flags, env)
  onTestFinished(() => running.stop())
  return { ...running, ...connectHttp(running.url) }
}

/** A folder, for the length of a test. */
export function temporaryFolder() {
  const folder = makeFolder()
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
