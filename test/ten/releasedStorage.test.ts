import { readFileSync } from 'node:fs'
import { createShieldedPublicClient, createShieldedWalletClient } from '@shieldkit/viem-shielded'
import {
  createGatewayClient,
  tenDevnet,
  tenGateway,
  tenNetwork,
} from '@shieldkit/viem-shielded/ten'
import { createWalletClient, custom, http } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { DefaultEvents } from './generated/index.js'
import { alice, deploy, overHttp, secret, startTen } from './support/node.js'
import { createWallet } from './support/wallet.js'

/**
 * What `tenNetwork({ storage })` of 8cd78dc stored for Alice: a viewing key for each signature type,
 * and a gateway's token. Never make this file again with newer code.
 */
const released = JSON.parse(
  readFileSync(new URL('./fixtures/viewingKeys-8cd78dc.json', import.meta.url), 'utf8'),
)

async function startWithSecret() {
  const { url, owner } = await startTen(overHttp['a node'])
  const contract = await deploy(owner, DefaultEvents)
  await contract.write.storeValue([secret])
  return { url, contract }
}

/** Loads a page whose storage has `stored`, and reads Alice's secret with no prompt. */
async function expectToOpen(stored, transport, contract) {
  const items = new Map<string, string>(Object.entries(stored))
  const storage = {
    getItem: (name) => items.get(name),
    setItem: (name, value) => items.set(name, value),
    removeItem: (name) => items.delete(name),
  }
  const chain = { ...tenDevnet, shieldedNetwork: tenNetwork({ storage }) }
  const wallet = createWallet(alice, undefined)
  const client = await createShieldedWalletClient({
    chain,
    account: alice.address,
    transport: custom(wallet),
    publicClient: createShieldedPublicClient({ chain, transport }),
  })
  expect(client.session.viewingKey.getStatus()).toBe('active')
  expect(await contract.as(client).read.getValue([alice.address])).toBe(secret)
  expect(wallet.prompts).toEqual([])
}

test.each(['EIP712', 'Personal'])('a viewing key stored by 8cd78dc opens: %s', async (type) => {
  const { url, contract } = await startWithSecret()
  await expectToOpen(released[type], overHttp['a node'](url), contract)
})

test("a gateway's token stored by 8cd78dc opens", async () => {
  const { url, contract } = await startWithSecret()
  const gateway = createGatewayClient(url)
  const token = await gateway.join()
  await gateway.authenticate(
    createWalletClient({ account: alice, chain: tenDevnet, transport: http(url) }),
    { token },
  )

  // The gateway that issued the stored token is gone. This one stands in for it, by way of a fetch
  // that swaps the old URL and token for its own.
  const storedToken = JSON.parse(Object.values<string>(released.gateway)[0])
  const swap = (text) =>
    text
      .replace(released.gatewayUrl, url)
      .replace(storedToken.replace('0x', ''), token.replace('0x', ''))
  const { fetch } = globalThis
  vi.stubGlobal('fetch', (input, init) => fetch(swap(input.url ?? String(input)), init))
  onTestFinished(() => void vi.unstubAllGlobals())
  await expectToOpen(released.gateway, tenGateway(released.gatewayUrl), contract)
})
