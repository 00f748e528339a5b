import { numberToHex, parseEther } from 'viem'
import { describe, expect, test } from 'vitest'
import { connect, expectHidden, failure, secret, setUp, signers } from '../../../test/setup.js'
import { abi, bytecode } from '../../../test/vault.js'
import { encodeShieldedFunctionData } from '../../index.js'

const to = '0x00000000000000000000000000000000000000A1'
// `append` reverts for the zero address, which is who an unsigned estimate runs as.
const append = encodeShieldedFunctionData({ abi, functionName: 'append', args: [1n] })

describe.each(signers)('with %s', (signer) => {
  test('a transfer gets 21,000 gas', async () => {
    const { client } = await connect(signer)
    const receipt = await client.sendTransactionSync({ to, value: parseEther('1') })
    expect((await client.getTransaction({ hash: receipt.transactionHash })).gas).toBe(21_000n)
    expect(await client.getBalance({ address: to })).toBe(parseEther('1'))
  })

  test('a call that depends on its sender lands, with at most one prompt', async () => {
    const { client, address, mined, wallet } = await setUp(signer)
    const { status } = await mined(client.sendTransaction({ to: address, data: append }))
    expect(status).toBe('success')
    expect(wallet.prompts).toHaveLength(signer === 'a wallet' ? 1 : 0)
  })

  test('deploys with a shielded constructor argument and value', async () => {
    const { client, mined } = await connect(signer)
    const deploying = client.deployContract({ abi, bytecode, args: [9n, 42n], value: 3n })
    const { contractAddress: address } = await mined(deploying)
    expect(await client.readContract({ abi, address, functionName: 'mine' })).toBe(42n)
    expect(await client.getBalance({ address })).toBe(3n)
  })
})

test('a private key estimates as its real sender', async () => {
  const { client, address, mined } = await setUp()
  const receipt = await mined(client.sendTransaction({ to: address, data: append }))
  const { gas } = await client.getTransaction({ hash: receipt.transactionHash })
  expect(gas).toBeLessThan((receipt.gasUsed * 3n) / 2n)
})

test.each([
  [{ gasPrice: 10n ** 10n }, 'legacy'],
  [{ type: 'eip2930', accessList: [{ address: to, storageKeys: [] }] }, 'eip2930'],
  [{ maxFeePerGas: 10n ** 10n, maxPriorityFeePerGas: 1n }, 'eip1559'],
])('keeps the fees of %o', async (fees, type) => {
  const { client } = await connect()
  const receipt = await client.sendTransactionSync({ to, value: 1n, ...fees })
  expect(receipt).toMatchObject({ type, status: 'success' })
})

test('sends an EIP-7702 transaction', async () => {
  const { client, address, me } = await setUp()
  const authorizationList = [await client.signAuthorization({ address, executor: 'self' })]
  const receipt = await client.sendTransactionSync({ to: me, data: append, authorizationList })
  expect(receipt).toMatchObject({ type: 'eip7702', status: 'success' })
})

test.each([{ type: 'seismic' }, { encryptionPubkey: '0x02' }])(
  'never sends %o in the clear',
  async (mark) => {
    const { client, link } = await connect()
    const data = numberToHex(secret, { size: 32 })
    const error = await failure(client.sendTransaction({ to, data, ...mark }))
    expect(error.shortMessage).toContain('Use sendShieldedTransaction')
    expectHidden(link.traffic)
  },
)

test('explains a deployment that cannot work', async () => {
  const { client } = await connect()
  const deploy = (change) => failure(client.deployContract({ abi, bytecode, ...change }))
  expect((await deploy({ args: [0n, secret] })).cause.reason).toBe('NO_LIMIT')
  expect((await deploy({ args: [1n] })).message).toContain('(uint256,suint256)')
  expect((await deploy({ bytecode: '0x60__$lib$__' })).message).toContain('linked')
})
