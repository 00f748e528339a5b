import { serve } from '@shieldkit/devnode/server'
import {
  http,
  isAddressEqual,
  numberToHex,
  parseEther,
  recoverTypedDataAddress,
  UserRejectedRequestError,
} from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchAnvil } from '../../../devnode/test/support/processes.js'
import { createLink } from '../../test/link.js'
import {
  connect,
  expectHidden,
  failure,
  secret,
  setUp,
  signers,
  startNode,
} from '../../test/setup.js'
import vectors from '../../test/vectors.json'
import { rejection, rpcError } from '../../test/wallet.js'
import * as main from '../index.js'
import * as entry from '../index.js'
import * as protocol from '../protocol/index.js'
import { deriveKeys, getSharedPoint, open, parseRpcParameter, seal } from '../protocol/index.js'
import * as ten from '../ten/index.js'

const shielded = { ...entry }
const { keys } = vectors
const { createShieldedWalletClient, devnet } = shielded

const create = (transport) =>
  createShieldedWalletClient({ chain: devnet, transport, privateKey: keys.signerPrivateKey })

async function expectError(promise, name, nextStep) {
  const error = await failure(promise)
  expect(error.name).toBe(name)
  expect(error).toBeInstanceOf(shielded[name])
  expect(error.shortMessage).toContain(nextStep)
  expect(error.cause).toBeUndefined()
  return error
}

/** Lets `change` play the network for one method. */
function tamper(link, method, change) {
  link.intercept = (request, forward) =>
    request.method === method ? change(forward, request) : forward()
}

test('node unreachable, without the API key in its URL', async () => {
  const server = await serve(await startNode(), { port: 0 })
  const transport = http(`${server.url}/?key=${secret}`, { retryCount: 0 })
  const client = await create(transport)
  await server.close()
  const request = { to: keys.sender, data: numberToHex(secret) }
  for (const attempt of [
    () => create(transport),
    () => client.signedCall(request),
    () => client.sendShieldedTransaction(request),
    () => client.sendTransaction(request),
    () => client.getTeePublicKey(),
    () => client.rng({ numBytes: 1 }),
  ])
    await expectError(attempt(), 'NodeUnreachableError', 'Check that it is running')
})

test.each([
  ['gives only the code of an unknown method', () => Promise.reject(rpcError(-32601, 'no'))],
  ['answers null', async () => null],
])('not a Seismic node: it %s', async (_, answer) => {
  const link = createLink(await startNode())
  tamper(link, 'seismic_getTeePublicKey', answer)
  await expectError(create(link.transport), 'NotSeismicNodeError', 'Connect to a Seismic node')
})

test('not a Seismic node: anvil', async () => {
  const anvil = await launchAnvil()
  onTestFinished(() => anvil.stop())
  await expectError(create(http(anvil.url)), 'NotSeismicNodeError', 'Connect to a Seismic node')
})

test('wrong chain: the node', async () => {
  const connecting = connect('a private key', { node: { chainId: 5124 } })
  await expectError(connecting, 'WrongChainError', 'node is on chain 5124')
})

describe.each(['write', 'twrite', 'read'])('a wallet, in a %s', (namespace) => {
  const call = (vault) => vault[namespace].store([secret])

  test('wrong chain', async () => {
    const { vault, wallet } = await setUp('a wallet')
    wallet.chainId = 1
    await expectError(call(vault), 'WrongChainError', 'wallet is on another chain')
  })

  test('rejected by the user', async () => {
    const { vault, wallet } = await setUp('a wallet')
    wallet.user = rejection
    const error = await failure(call(vault))
    expect(error).toBeInstanceOf(UserRejectedRequestError)
    expect(error.message).toContain('approve it')
    expect(wallet.prompts).toHaveLength(1)
  })

  test('any other refusal is not asked again', async () => {
    const { vault, wallet } = await setUp('a wallet')
    wallet.user = () => Promise.reject(rpcError(-32000, 'The device is locked'))
    await expectError(call(vault), 'RequestFailedError', 'The device is locked')
    expect(wallet.prompts).toHaveLength(1)
  })
})

describe.each(['write', 'read'])('a signed %s', (namespace) => {
  const method = namespace === 'write' ? 'eth_sendRawTransaction' : 'eth_call'
  const call = (vault, security) => vault[namespace].store([secret], {}, security)

  test.each([
    [101, {}],
    [3, { blocksWindow: 2 }],
  ])('expired after %i blocks with the prompt open', async (blocks, security) => {
    const { vault, wallet, cheat } = await setUp('a wallet')
    wallet.user = () => cheat('anvil_mine', blocks)
    await expectError(call(vault, security), 'RequestExpiredError', 'try again')
    expect(wallet.prompts).toHaveLength(1)
  })

  const anotherKey = (data) => privateKeyToAccount(keys.clientPrivateKey).signTypedData(data)

  test.each([
    ["an owner's key", anotherKey],
    ['a contract signature', async () => `0x${'ab'.repeat(200)}`],
  ])('a smart account that signs with %s', async (_, sign) => {
    const { vault, wallet, link, cheat, me } = await setUp('a wallet')
    await cheat('anvil_setCode', me, '0x00')
    wallet.sign = sign
    link.traffic.length = 0
    await expectError(call(vault), 'SmartAccountError', 'Use an ordinary account')
    expect(link.sent(method)).toEqual([])
  })

  test('an ordinary wallet that signs other data is told whose signature that makes', async () => {
    const { vault, wallet, link } = await setUp('a wallet')
    const { sign } = wallet
    let recovered = ''
    wallet.sign = async (data) => {
      const signature = await sign({ ...data, message: { ...data.message, value: '1' } })
      recovered = await recoverTypedDataAddress({ ...data, signature })
      return signature
    }
    link.traffic.length = 0
    const error = await expectError(call(vault), 'SignatureMismatchError', 'signed other data')
    expect(error.shortMessage).toContain(`recovers ${recovered}`)
    expect(link.sent(method)).toEqual([])
  })

  test('a revision mismatch: the node reads typed data by revision 1', async () => {
    const { vault, link, address } = await setUp('a wallet')
    tamper(link, method, (forward, { params: [{ data, signature }] }) => {
      if (!data || !isAddressEqual(data.message.to, address)) return forward()
      const { isCreate, authorizationListHash, gasPayment, ...message } = data.message
      return link.node.request({ method, params: [{ data: { ...data, message }, signature }] })
    })
    await expectError(call(vault), 'RevisionMismatchError', 'seismicNetwork({ revision })')
  })
})

describe.each(signers)('with %s', (signer) => {
  test('too little balance, found before any prompt', async () => {
    const { vault, wallet, cheat, me } = await setUp(signer)
    const tooMuch = vault.write.store([secret], { value: parseEther('10000') })
    await expectError(tooMuch, 'InsufficientBalanceError', 'Fund it')
    await cheat('anvil_setBalance', me, '0x0')
    for (const write of [vault.write, vault.twrite])
      await expectError(write.store([secret]), 'InsufficientBalanceError', 'Fund it')
    expect(wallet.prompts).toEqual([])
    expect(await vault.read.caller()).toBe(me)
  })

  test('a small balance is enough', async () => {
    const { vault, cheat, me, mined } = await setUp(signer)
    await cheat('anvil_setBalance', me, numberToHex(parseEther('0.0005')))
    expect((await mined(vault.write.store([secret]))).status).toBe('success')
  })

  test.each([
    ['a changed bit', async (forward) => (await forward()).replace(/.$/, (d) => (+d ? 0 : 1))],
    ['plaintext', async () => numberToHex(1, { size: 32 })],
    ['not hex', async () => null],
    ['its own request', (_, { params }) => parseRpcParameter(params[0]).transaction.input],
    [
      'a forged revert',
      () => Promise.reject({ code: 3, message: 'execution reverted', data: '0x12345678' }),
    ],
  ])('a response that fails authentication: %s', async (_, change) => {
    const { vault, link } = await setUp(signer)
    tamper(link, 'eth_call', change)
    await expectError(vault.read.mine(), 'ResponseAuthenticationError', 'Check the RPC URL')
  })
})

test('too little balance by the time the prompt is answered', async () => {
  const { vault, wallet, cheat, me } = await setUp('a wallet')
  wallet.user = () => cheat('anvil_setBalance', me, '0x1')
  await expectError(vault.write.store([secret]), 'InsufficientBalanceError', 'Fund it')
})

test('a revision mismatch: the node answers under the request key', async () => {
  const chain = { ...devnet, shieldedNetwork: shielded.seismicNetwork({ revision: 3 }) }
  const { vault, link } = await setUp('a private key', { chain })
  tamper(link, 'eth_call', async (forward, { params }) => {
    const fields = { ...parseRpcParameter(params[0]).transaction, sender: keys.sender }
    const point = getSharedPoint(keys.networkPrivateKey, fields.encryptionPubkey)
    const { requestKey, responseKey } = deriveKeys(point)
    return seal(requestKey, open(responseKey, await forward(), fields), fields)
  })
  await expectError(vault.read.mine(), 'RevisionMismatchError', 'revision 3')
})

test('a refusal that echoes the signed request does not repeat it', async () => {
  const { vault, link } = await setUp()
  link.traffic.length = 0
  tamper(link, 'eth_call', (_, { params }) => Promise.reject(rpcError(-32005, `busy ${params[0]}`)))
  const error = await expectError(vault.read.mine(), 'RequestFailedError', 'busy …')
  expect(error.code).toBe(-32005)
  expectHidden(error, link.sent('eth_call')[0].params[0])
})

test('every error class has one base', () => {
  const classes = [main, protocol, ten]
    .flatMap(Object.values)
    .filter((value) => value.prototype instanceof Error)
  const strays = classes.filter(({ prototype }) => !(prototype instanceof main.ShieldedError))
  expect(classes.length).toBeGreaterThan(14)
  expect(strays).toEqual([main.ShieldedError])
})
