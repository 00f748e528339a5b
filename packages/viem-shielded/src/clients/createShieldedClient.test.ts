import { privateKeyToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { createLink } from '../../test/link.js'
import { connect, expectHidden, startNode } from '../../test/setup.js'
import {
  createShieldedClient,
  devnet,
  sendShieldedTransaction,
  signedCall,
  waitForTransactionReceipt,
} from '../index.js'
import { tenDevnet, tenNode } from '../ten/index.js'

const identity = '0x0000000000000000000000000000000000000004'
const data = '0x5ec2e75ec2e75ec2e7'

test.for([{}, { profile: 'testnet' }, { profile: 'next' }, { network: 'ten' }])(
  'a client with no methods writes and reads in private through the actions: %o',
  async (options) => {
    const link = createLink(await startNode({ blockTime: 0, ...options }))
    const isTen = options.network === 'ten'
    const client = await createShieldedClient({
      chain: isTen ? tenDevnet : devnet,
      transport: isTen ? tenNode(link.transport) : link.transport,
      account: privateKeyToAccount(link.node.accounts[0].privateKey),
      pollingInterval: 5,
    })
    expect(client).not.toHaveProperty('writeContract')
    const hash = await sendShieldedTransaction(client, { to: identity, data })
    expect((await waitForTransactionReceipt(client, { hash })).status).toBe('success')
    expect(await signedCall(client, { to: identity, data })).toEqual({ data })
    expectHidden(link.traffic, data)
  },
)

test('it needs a chain and an account', async () => {
  const { transport } = createLink(await startNode())
  await expect(createShieldedClient({ chain: devnet, transport })).rejects.toThrow('an account')
})

test("a client's signal ends its reads, those in flight too, and its unsent writes", async () => {
  const controller = new AbortController()
  const { client } = await connect('a private key', { signal: controller.signal })
  const request = { to: identity, data }
  expect((await signedCall(client, request)).data).toBe(data)
  const inFlight = signedCall(client, request)
  const reason = new Error('The account has changed.')
  controller.abort(reason)
  await expect(inFlight).rejects.toBe(reason)
  await expect(signedCall(client, request)).rejects.toBe(reason)
  await expect(sendShieldedTransaction(client, request)).rejects.toMatchObject({
    name: 'WriteAbortedError',
  })
})
