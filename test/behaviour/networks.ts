import { readFile } from 'node:fs/promises'
import { createDevnode } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { compile } from '@shieldkit/solidity'
import {
  addChainToWallet,
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
} from '@shieldkit/viem-shielded'
import { tenDevnet, tenGateway, tenNode } from '@shieldkit/viem-shielded/ten'
import { custom, type Hex, http } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { createLink } from '../../packages/viem-shielded/test/link.js'
import { createWallet } from './wallet.js'

const source = await readFile(new URL('Ledger.sol', import.meta.url), 'utf8')
const build = async (text: string) =>
  (await compile({ sources: { 'Ledger.sol': text } })).contracts.Ledger

const seismic = { chain: devnet, artifact: await build(source) }
const ten = { chain: tenDevnet, artifact: await build(source.replaceAll('suint', 'uint')) }
// TEN's blocks are made faster than its one a second, only to keep the suite short.
const tenTestnet = { network: 'ten', profile: 'testnet', blockTime: 0.25 }

export const networks = [
  { name: 'Seismic', ...seismic, options: {} },
  { name: "Seismic's testnet", ...seismic, options: { profile: 'testnet' } },
  { name: "Seismic's next release", ...seismic, options: { profile: 'next' } },
  { name: 'a TEN node', ...ten, options: { network: 'ten' } },
  { name: 'a TEN gateway', ...ten, options: { network: 'ten' }, isGateway: true },
  { name: "a node of TEN's testnet", ...ten, options: tenTestnet },
  { name: "a gateway of TEN's testnet", ...ten, options: tenTestnet, isGateway: true },
]

/** Starts a network. `connect` makes a client as an app would, for a key or for a wallet. */
export async function start({ chain, options, isGateway }) {
  const node = await createDevnode(options)
  const isTen = options.network === 'ten'
  const server = isTen ? await serve(node, { port: 0 }) : undefined
  const link = createLink(node)
  const direct = isTen ? tenNode(link.transport) : link.transport

  async function connect(privateKey: Hex, usesWallet: boolean) {
    const account = privateKeyToAccount(privateKey)
    const config = {
      chain,
      transport: isGateway ? tenGateway(server.url) : direct,
      pollingInterval: 50,
    }
    if (!usesWallet)
      return { client: await createShieldedWalletClient({ ...config, account }), prompts: [] }
    const wallet = createWallet(account, chain.id, (url) =>
      isTen ? http(url ?? `${server.url}/v1/`) : custom(node),
    )
    const client = await createShieldedWalletClient({
      ...config,
      account: account.address,
      transport: wallet.transport,
      publicClient: createShieldedPublicClient(config),
    })
    if (isGateway) await addChainToWallet(client)
    wallet.prompts.length = 0
    return { client, prompts: wallet.prompts }
  }

  async function close() {
    await server?.close()
    await node.close()
  }
  return { node, link, connect, close }
}
