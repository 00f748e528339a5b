import { ContractFactory, JsonRpcProvider, Wallet } from 'ethers'
import { createWalletClient, custom, type Hex, zeroAddress } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { expect, onTestFinished, test } from 'vitest'
import { assemble, returnTop, word } from '../../../../evm/test/support/bytecode.js'
import { alice, at, keys, start, startServed } from '../../../test/support/node.js'
import type { DevnodeOptions } from '../../index.js'

/** A constructor that does `owner = msg.sender`, which costs the zero address next to nothing. */
const setsOwner = assemble('CALLER 0 SSTORE')
const stranger = privateKeyToAccount(word(77))

/** The sender and the value that a contract sees in an estimate, and in Ignition's dry run. */
async function seenBy(options: DevnodeOptions, from: Hex, impersonates = false) {
  const { rpc } = await start(options)
  if (impersonates) await rpc('anvil_impersonateAccount', from)
  await rpc('shieldkit_requestFunds', from)
  const data = assemble('CALLER 0 MSTORE CALLVALUE 32 MSTORE 64 0 REVERT')
  const request = { from, data, value: '0x5', nonce: '0x0' }
  const ask = (method: string) => rpc(method, request, 'pending').catch((error) => error.data)
  const seen = await ask('eth_estimateGas')
  expect(await ask('eth_call')).toBe(seen)
  return seen
}

test('an estimate runs as an account that the node holds or impersonates', async () => {
  const as = (address: Hex) => word(address) + word(5).slice(2)
  expect(await seenBy({}, alice.address)).toBe(as(alice.address))
  expect(await seenBy({}, at(1), true)).toBe(as(at(1)))
  expect(await seenBy({ autoImpersonate: true }, at(1))).toBe(as(at(1)))
})

test('any other estimate, and every ordinary call, runs as the zero address with no value', async () => {
  const anonymous = `0x${'00'.repeat(64)}`
  expect(await seenBy({}, at(1))).toBe(anonymous)
  expect(await seenBy({ public: true, networkKey: word(5) }, alice.address)).toBe(anonymous)
  expect(await seenBy({ profile: 'testnet' }, alice.address)).toBe(anonymous)
  expect(await seenBy({ profile: 'next', autoImpersonate: true }, at(1))).toBe(anonymous)
  const { rpc } = await start()
  const data = assemble(`CALLER ${returnTop}`)
  const request = { from: alice.address, data }
  for (const params of [[request], [request, 'pending'], [{ ...request, nonce: '0x0' }, 'latest']])
    expect(await rpc('eth_call', ...params)).toBe(word(zeroAddress))
})

test('ethers deploys a contract with an owner', async () => {
  const provider = new JsonRpcProvider((await startServed()).url)
  onTestFinished(() => provider.destroy())
  const contract = await new ContractFactory([], setsOwner, new Wallet(keys[0], provider)).deploy()
  expect(await provider.getStorage(contract, 0)).toBe(word(alice.address))
})

test('so does viem, and the log says why it ran out of gas for a stranger', async () => {
  const lines: string[] = []
  const { devnode, rpc, client } = await start({ log: (line) => lines.push(line) })
  await rpc('shieldkit_requestFunds', stranger.address)
  const wallet = createWalletClient({ chain: foundry, transport: custom(devnode) })
  async function deploy(account: typeof alice, data: Hex, gas?: bigint) {
    const hash = await wallet.sendTransaction({ account, data, gas })
    const { status } = await client.getTransactionReceipt({ hash })
    return [status, lines.splice(0).filter((line) => line.startsWith(`Warning: ${hash}`))]
  }
  expect(await deploy(alice, setsOwner)).toEqual(['success', []])
  expect(await deploy(stranger, setsOwner)).toEqual([
    'reverted',
    [expect.stringMatching(/ran out of gas.*zero address.*Give the transaction a gas limit/)],
  ])
  // No estimate is to blame for this one.
  expect(await deploy(stranger, assemble('1 0 SSTORE'), 60_000n)).toEqual(['reverted', []])
})
