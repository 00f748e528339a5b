import { readFile } from 'node:fs/promises'
import { deployArtifact } from '@shieldkit/devnode'
import { compile } from '@shieldkit/solidity'
import { numberToHex } from 'viem'
import {
  createShieldedWalletClient,
  devnet,
  getShieldedContract,
  registerKey,
} from '../src/index.js'
import { connect, secret } from './setup.js'

const path = new URL('../../solidity/test/contracts/Coin.sol', import.meta.url)
export const { contracts } = await compile({
  sources: { 'Coin.sol': await readFile(path, 'utf8') },
})

/** Each starts with zero bytes. */
export const keys = [1n, 2n, 3n].map((index) => numberToHex(0xc0ffee0ddba11n * index, { size: 32 }))

/** `client` is Alice's: she issues the coin, holds `secret` of it and owns Intelligence. */
export async function setUpCoin(signer) {
  const context = await connect(signer)
  const { link, client, me, wallet } = context
  const { address, abi } = await deployArtifact(link.node, contracts.Coin)
  const [bob, carol] = await Promise.all(
    link.node.accounts.slice(1, 3).map(({ privateKey }) =>
      createShieldedWalletClient({
        chain: devnet,
        transport: link.transport,
        privateKey,
        pollingInterval: 20,
      }),
    ),
  )
  await registerKey(client, keys[0])
  await registerKey(bob, keys[1])
  const coin = getShieldedContract({ abi, address, client })
  await coin.write.mint([me, secret])
  wallet.prompts.length = 0
  return { ...context, address, coin, bob, carol, to: bob.account.address }
}
