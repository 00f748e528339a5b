import { concatHex, erc20Abi, keccak256, parseEther, toFunctionSelector, zeroAddress } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { assemble, creationCode, vault, word } from '../../../../evm/test/support/bytecode.js'
import { encodeTransfer, speak, token } from '../../../test/support/gasToken.js'
import { alice, at, bob, carol, start } from '../../../test/support/node.js'
import { type DevnodeOptions, deployArtifact } from '../../index.js'

const tooPoor = 'sender does not have enough funds for the selected gas payment'
const unit = 10n ** 12n
const initial = 10_000_000_000n
const stranger = privateKeyToAccount(word(99))

/** Alice and Bob have only the token. Carol is the last account, so she has native funds too. */
async function startNext(options?: DevnodeOptions) {
  const node = await start({ profile: 'next', blockTime: 0, accounts: 3, ...options })
  const native = async ({ address } = alice) =>
    BigInt(await node.rpc('eth_getBalance', address, 'latest', true))
  return { ...node, ...speak(node, 4), native }
}

test('the gas token is an SRC20, and only the last account has native funds', async () => {
  const { client, native, tokenBalance } = await startNext()
  const get = (functionName: 'name' | 'symbol' | 'decimals') =>
    client.readContract({ address: token, abi: erc20Abi, functionName })
  expect([await get('name'), await get('symbol'), await get('decimals')]).toEqual([
    'Shielded USD Coin',
    'sUSDC',
    6,
  ])
  expect([await native(), await native(carol)]).toEqual([0n, parseEther('10000')])
  expect([await tokenBalance(), await tokenBalance(carol)]).toEqual([initial, initial])
})

test('the limit is charged rounded up, and unused gas is returned rounded down', async () => {
  const { write, tokenBalance, native } = await startNext()
  const [gas, gasPrice] = [100_001n, 1_234_567_891n]
  const { gasUsed } = await write('0x01', { gas, gasPrice })
  const paid = (gas * gasPrice) / unit + 1n - ((gas - gasUsed) * gasPrice) / unit
  expect(await tokenBalance()).toBe(initial - paid)
  expect(await native()).toBe(0n)
})

test('auto prefers native funds, and the other choices have no fallback', async () => {
  const { write, send, tokenBalance, native } = await startNext()
  await write('0x', {}, carol)
  expect(await tokenBalance(carol)).toBe(initial)
  const before = await native(carol)
  await write('0x', { gasPayment: { type: 'token', token }, value: 5n }, carol)
  expect(await native(carol)).toBe(before - 5n)
  expect(await tokenBalance(carol)).toBe(initial - 42n)
  await expect(write('0x', { gasPayment: { type: 'native' } })).rejects.toThrow(tooPoor)
  await expect(write('0x', { gasPayment: { type: 'token', token: at(1) } })).rejects.toThrow(
    'is not registered',
  )
  expect((await send({ to: at(1) })).status).toBe('success')
  expect(await tokenBalance()).toBeLessThan(initial)
})

test('the balances are never added, and value comes only from native funds', async () => {
  const { write, rpc } = await startNext({ balance: 399n * unit })
  await rpc('anvil_setBalance', alice.address, 399n * unit)
  await expect(write('0x')).rejects.toThrow(tooPoor)
  await expect(write('0x', { gas: 21_000n, value: 1n }, bob)).rejects.toThrow(tooPoor)
  expect((await write('0x', { gas: 199_500n }, bob)).status).toBe('success')
})

test('a transfer of the gas token can spend only what the fee leaves', async () => {
  const { write, estimate, tokenBalance } = await startNext()
  const fields = { to: token, gas: 500_000n } as const
  const all = encodeTransfer(bob.address, initial)
  await expect(estimate(all, fields)).rejects.toMatchObject({
    code: 3,
    message: 'execution reverted',
  })
  expect((await write(all, fields)).status).toBe('reverted')
  const rest = (await tokenBalance()) - 1000n
  expect(await estimate(encodeTransfer(bob.address, rest), fields)).toBeLessThan(fields.gas)
  const { status, gasUsed } = await write(encodeTransfer(bob.address, rest), fields)
  expect(status).toBe('success')
  expect(await tokenBalance()).toBe(((fields.gas - gasUsed) * 2n) / 1000n)
  expect(await tokenBalance(bob)).toBe(initial + rest)
})

test('fees leave every balance private, that of the coinbase too', async () => {
  const { write, rpc, client, tokenBalance, native } = await startNext()
  expect((await write('0x')).logs).toEqual([])
  const unsigned = await client.call({ to: token, data: toFunctionSelector('balance()') })
  expect(unsigned.data).toBe(word(0))
  await rpc('anvil_setCoinbase', stranger.address)
  await rpc('anvil_setNextBlockBaseFeePerGas', 1_000_000_000)
  await write('0x')
  expect([await tokenBalance(stranger), await native(stranger)]).toEqual([21n, 0n])
  const slotOf = (owner: `0x${string}`) => keccak256(concatHex([word(owner), word(4)]))
  for (const slot of [
    slotOf(alice.address),
    slotOf(stranger.address),
    slotOf(zeroAddress),
    word(3),
  ])
    expect(await rpc('eth_getStorageAt', token, slot, 'latest')).toBe(word(0))
  let held = 0n
  for (const account of [alice, bob, carol, stranger]) held += await tokenBalance(account)
  const supply = await rpc('eth_getFlaggedStorageAt', token, word(3), 'latest')
  expect(supply).toEqual({ value: word(held), is_private: true })
})

test('refusals and the log are the same whatever the balance', async () => {
  async function observe(units: bigint) {
    const lines: string[] = []
    const node = await startNext({
      balance: units * unit,
      noMining: true,
      log: (line) => lines.push(line),
    })
    const refusal = await node.submit('0x', { gas: 1_000_000n }).catch(({ message }) => message)
    // The pool takes both, but the first leaves too little for the second.
    for (const _ of [0, 1]) await node.submit('0x', { gas: 200_000n })
    await node.rpc('evm_mine')
    return [refusal, ...lines].join('\n').replace(/0x[\da-f]{64}/g, 'hash')
  }
  const seen = await observe(401n)
  expect(seen).toMatch(/^sender does not have enough funds.*\nDropped hash: insufficient funds/)
  expect(await observe(437n)).toBe(seen)
})

test('a priced signed read must afford its whole limit, and costs nothing', async () => {
  const { read, estimate, install, tokenBalance } = await startNext({ balance: 1000n * unit })
  await install(vault)
  const priced = { gasPrice: 1_000_000_000n }
  await expect(read('0x', { ...priced, gas: 0n })).rejects.toThrow(tooPoor)
  await expect(estimate('0x', { ...priced, gas: 1_000_001n })).rejects.toThrow(tooPoor)
  expect(await read('0x', { ...priced, gas: 1_000_000n })).toBe(word(0))
  expect(await read('0x', { gas: 0n }, stranger)).toBe(word(0))
  expect(await tokenBalance()).toBe(1000n)
})

test('on a public node the faucet gives the token, which pays for a deployment', async () => {
  const { devnode, rpc, native } = await startNext({
    public: true,
    accounts: 0,
    networkKey: word(5),
  })
  const artifact = { abi: [], bytecode: creationCode(assemble('STOP')) }
  const deploy = () => deployArtifact(devnode, artifact, { from: stranger })
  await expect(deploy()).rejects.toThrow('has too little to deploy')
  expect(await rpc('shieldkit_requestFunds', stranger.address)).toEqual({
    amount: '0x989680',
    token: { address: token, symbol: 'sUSDC', decimals: 6 },
  })
  expect(await rpc('eth_getCode', (await deploy()).address)).toBe('0x00')
  expect(await native(stranger)).toBe(0n)
})

test.each([undefined, alice])(
  'deployArtifact works on testnet with little of the token',
  async (from) => {
    const { devnode, rpc } = await start({
      profile: 'testnet',
      blockTime: 0,
      balance: 1000n * unit,
    })
    const { address } = await deployArtifact(
      devnode,
      { abi: [], bytecode: creationCode(vault) },
      { from },
    )
    expect(await rpc('eth_getCode', address)).toBe(vault)
  },
)
