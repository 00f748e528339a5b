import { parseEther } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { sharedState } from '../src/endpoint/state.js'
import {
  createPlayAccount,
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
} from '../src/index.js'
import { getFunds } from '../src/playAccount/getFunds.js'
import { tenDevnet, tenNode } from '../src/ten/index.js'
import { createLink } from './link.js'
import { startNode } from './setup.js'
import { createStorage } from './storage.js'
import { createWallet } from './wallet.js'

export const allowance = parseEther('0.5')
export const dust = parseEther('0.0002')

/** Any address takes a call, so this one stands for a game. */
export const game = '0x00000000000000000000000000000000000000aa'

/** A node, and a browser in which its first account is the wallet. Each `open()` is a page load. */
export async function startBrowser(nodeOptions = {}, settings = {}) {
  const node = await startNode({ blockTime: 0, ...nodeOptions })
  const isTen = nodeOptions.network === 'ten'
  const chain = isTen ? tenDevnet : devnet
  const toConfig = ({ transport }) => ({
    chain,
    transport: isTen ? tenNode(transport) : transport,
    pollingInterval: 5,
  })
  const connect = (privateKey) =>
    createShieldedWalletClient({
      ...toConfig(createLink(node)),
      account: privateKeyToAccount(privateKey),
    })
  const ownerKey = await connect(node.accounts[0].privateKey)
  const items = new Map()
  const getKey = () => [...items].find(([name]) => name.endsWith('.key'))?.[1]

  async function open(options = {}) {
    const link = createLink(node)
    // The wallet has a connection of its own, which outlasts the page.
    const wallet = createWallet(node.accounts[0].privateKey, ownerKey)
    wallet.chainId = chain.id
    const storage = createStorage(items)
    const owner = await createShieldedWalletClient({
      ...toConfig(link),
      account: wallet.address,
      transport: wallet.transport,
      publicClient: createShieldedPublicClient(toConfig(link)),
    })
    const defaults = { allowance, contracts: [game], faucet: false, storage }
    const play = await createPlayAccount(owner, { ...defaults, ...settings, ...options })

    /** Ends the page: it gets no more answers, has no storage, and lets go of its locks. */
    function close() {
      link.intercept = () => new Promise(() => {})
      storage.getItem = () => new Promise(() => {})
      storage.setItem = () => new Promise(() => {})
      sharedState.locks.clear()
      return new Promise(() => {})
    }
    async function move(request = {}) {
      const client = play.getClient(game)
      const hash = await client.sendShieldedTransaction({ to: game, data: '0x01', ...request })
      return client.waitForTransactionReceipt({ hash })
    }
    return { play, owner, link, wallet, storage, close, move }
  }

  return {
    node,
    items,
    open,
    getKey,
    /** These ask the node, and trust nothing that the play account says. */
    countTransfers: (blockTag = 'latest') =>
      ownerKey.getTransactionCount({ address: ownerKey.account.address, blockTag }),
    getOwnerBalance: async () => (await getFunds(ownerKey)).balance,
    getPlayerBalance: async () => (await getFunds(await connect(getKey()))).balance,
  }
}
