import { inspect } from 'node:util'
import { createDevnode } from '@shieldkit/devnode'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished } from 'vitest'
import {
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
  getShieldedContract,
} from '../src/index.js'
import { createLink } from './link.js'
import { abi, deployVault } from './vault.js'
import { createWallet } from './wallet.js'

/** A value that is easy to find, should it leak. */
export const secret = 0x5ec2e75ec2e75ec2e7n

export const signers = ['a private key', 'a wallet']

export async function startNode(options) {
  const node = await createDevnode(options)
  onTestFinished(() => node.close())
  return node
}

/** A node, and a client of its first account that signs with one of `signers`. */
export async function connect(signer = 'a private key', { node: options, ...config } = {}) {
  const link = createLink(await startNode(options))
  const { chain = devnet } = config
  const publicClient = createShieldedPublicClient({ chain, transport: link.transport })
  const { privateKey, address } = link.node.accounts[0]
  const wallet = createWallet(privateKey, { request: (request) => link.node.request(request) })
  const client = await createShieldedWalletClient({
    chain,
    pollingInterval: 20,
    ...(signer === 'a wallet'
      ? { account: address, transport: wallet.transport, publicClient }
      : { account: privateKeyToAccount(privateKey), transport: link.transport }),
    ...config,
  })
  const cheat = (method, ...params) => link.node.request({ method, params })
  const mined = async (hash) => client.waitForTransactionReceipt({ hash: await hash })
  return { link, wallet, client, publicClient, cheat, mined, me: address }
}

/** As `connect`, with a Vault. */
export async function setUp(signer, config) {
  const context = await connect(signer, config)
  const address = await deployVault(context.link.node)
  const vault = getShieldedContract({ abi, address, client: context.client })
  return { ...context, abi, address, vault }
}

/** Checks every way in which a logger or an error tracker would read a value. */
export function expectHidden(value, ...secrets) {
  const json = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item))
  const text = `${json} ${inspect(value, { depth: null, maxStringLength: null })}`.toLowerCase()
  for (const hidden of [secret, ...secrets])
    for (const radix of [10, 16]) expect(text).not.toContain(BigInt(hidden).toString(radix))
}

/** The error of a promise that must fail, which must be safe to log. */
export async function failure(promise) {
  const error = await promise.then(
    () => expect.unreachable('It did not fail.'),
    (thrown) => thrown,
  )
  expectHidden(error)
  return error
}
