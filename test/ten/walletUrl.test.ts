import { addChainToWallet } from '@shieldkit/viem-shielded'
import {
  authorizeViewingKey,
  revokeViewingKey,
  tenGateway,
  WalletRpcUrlError,
} from '@shieldkit/viem-shielded/ten'
import { createWalletClient, custom } from 'viem'
import { expect, test } from 'vitest'
import { alice, bob, expectHidden, failure, keys, mined, startNode } from './support/node.js'
import { connectWallet, createWallet } from './support/wallet.js'
import { openGateway } from './support/wire.js'

async function setUp() {
  const { url } = await startNode()
  const wallet = createWallet(alice, undefined)
  const client = await connectWallet(wallet, tenGateway(url))
  await addChainToWallet(client)
  await authorizeViewingKey(client)
  wallet.keepsUrl = true
  return { url, wallet, client }
}

test("a wallet that keeps a revoked token's URL is named, on adding and on sending", async () => {
  const { wallet, client } = await setUp()
  await revokeViewingKey(client)
  const bare = createWalletClient({ account: alice.address, transport: custom(wallet) })
  const errors = [
    await failure(addChainToWallet(client)),
    await failure(addChainToWallet(bare, { publicClient: client.publicClient })),
    await failure(client.sendTransaction({ to: bob.address })),
    await failure(client.sendShieldedTransaction({ to: bob.address })),
  ]
  for (const error of errors) expect(error).toBeInstanceOf(WalletRpcUrlError)
  expect(errors[0].shortMessage).toContain('delete the network')
  expectHidden(errors, `0x${wallet.rpcUrl.slice(-40)}`)

  wallet.keepsUrl = false
  await addChainToWallet(client)
  expect((await mined(client, client.sendTransaction({ to: bob.address }))).status).toBe('success')
})

test("another account's token is named too, and an old one that still works is not", async () => {
  const { url, wallet, client } = await setUp()
  wallet.rpcUrl = (await openGateway(url, keys[0])).rpcUrl
  await addChainToWallet(client)
  wallet.rpcUrl = (await openGateway(url, keys[1])).rpcUrl
  expect(await failure(addChainToWallet(client))).toBeInstanceOf(WalletRpcUrlError)
})
