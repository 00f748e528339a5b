import { createDevnode } from '@shieldkit/devnode'
import { custom } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { createLink } from './link.js'
import { abi, deployVault } from './vault.js'
import { createWallet } from './wallet.js'

/**
 * Counts what a library's write and signed read cost, and how many of ten writes at once land. The
 * library is this one or seismic-viem. Both get one transport, whose wallet passes on to the node
 * whatever is not signing.
 */
export async function measureCost(library, { prompting }) {
  const node = await createDevnode()
  const address = await deployVault(node)
  const link = createLink(node)
  const { privateKey } = node.accounts[0]
  const wallet = createWallet(privateKey, node)
  const toNode = link.transport({ retryCount: 0 }).request
  const request = (call) => (call.method.startsWith('eth_sign') ? wallet.request : toNode)(call)
  const client = await library.createShieldedWalletClient({
    chain: library.sanvil,
    transport: custom({ request }, { retryCount: 0 }),
    account: prompting ? wallet.address : privateKeyToAccount(privateKey),
  })
  const vault = library.getShieldedContract({ abi, address, client })

  async function count(action) {
    await action()
    const before = wallet.prompts.length
    const roundTrips = await link.countRoundTrips(action)
    return { prompts: wallet.prompts.length - before, roundTrips }
  }
  const write = await count(() => vault.write.store([1n]))
  const read = await count(() => vault.read.mine())
  await Promise.allSettled(Array.from({ length: 10 }, () => vault.write.append([1n])))
  const landed = (await vault.read.appended()).length
  await node.close()
  return { write, read, landed }
}
