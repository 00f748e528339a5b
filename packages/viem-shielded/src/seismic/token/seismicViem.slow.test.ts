import * as peer from 'seismic-viem'
import { parseEther } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test, vi } from 'vitest'
import { keys, setUpCoin } from '../../../test/coin.js'
import { secret } from '../../../test/setup.js'
import vectors from '../../../test/vectors.json'

test("seismic-viem registers a key, decrypts our token's events and reads the deposit root", async () => {
  const { client: ours, coin, address, link } = await setUpCoin()
  const account = privateKeyToAccount(link.node.accounts[2].privateKey)
  const config = { chain: peer.sanvil, transport: link.transport, account }
  const client = await peer.createShieldedWalletClient(config)
  await peer.registerKey(client, keys[2])
  expect(await peer.getKey(client)).toBe(keys[2])
  expect(await peer.checkRegistration(client, account.address)).toBe(true)
  expect(await peer.getKeyHash(client, account.address)).toBe(peer.computeKeyHash(keys[2]))

  const seen = {}
  const onTransfer = (log) => Object.assign(seen, { sent: log.decryptedAmount })
  const onApproval = (log) => Object.assign(seen, { allowed: log.decryptedAmount })
  onTestFinished(await client.watchSRC20Events({ address, onTransfer, onApproval }))
  const patience = { timeout: 40_000 }
  await vi.waitUntil(() => link.sent('eth_newFilter').filter(({ result }) => result)[1], patience)
  await coin.write.transfer([account.address, secret])
  await coin.write.approve([account.address, 5n])
  await expect.poll(() => seen, patience).toEqual({ sent: secret, allowed: 5n })

  const { amountGwei: _, ...data } = vectors.deposit
  await ours.deposit({ ...data, value: parseEther('32') })
  const reader = peer.createShieldedPublicClient(config)
  expect(await reader.getDepositRoot({})).toBe(await ours.getDepositRoot())
  expect(await reader.getDepositCount({})).toBe('0x0100000000000000')
})
