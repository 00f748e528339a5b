import { readFileSync } from 'node:fs'
import { deployToTestChain } from '@shieldkit/cli/runtime'
import { createTestChain } from '@shieldkit/react/testing'
import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { getContractAddress, zeroAddress } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'

const file = new URL('../packages/cli/test/fixtures/released/artifacts.json', import.meta.url)
const artifacts = JSON.parse(readFileSync(file, 'utf8'))
const { abi } = artifacts.Till
const from = '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266'
const address = getContractAddress({ from, nonce: 0n })

const config = {
  async deploy({ deploy }) {
    const till = await deploy('Till')
    await till.write.setFee([3n])
    return { till }
  },
}

/** What `generated/testing` has, for these generated contracts. */
const createSetup = (till) => (chain) =>
  deployToTestChain(chain, { config, artifacts, contracts: { till } })

async function start(options) {
  const chain = await createTestChain(options)
  onTestFinished(chain.close)
  return chain
}

async function expectToWork(chain, till) {
  const client = await chain.getWalletClient()
  await client.writeContractSync({ ...till, functionName: 'mint', args: [2n] })
  const read = (functionName) => client.readContract({ ...till, functionName })
  expect([await read('fee'), await read('minted')]).toEqual([3n, 2n])
}

test.for([devnet, tenDevnet])(
  'chains on $name that are open together all have the generated address',
  async (definition) => {
    const till = Object.freeze({ abi, address, chainId: definition.id, blockCreated: 0 })
    const setup = createSetup(till)
    const variants = [
      { setup },
      { setup, contracts: { other: artifacts.Till } },
      { setup, playAccount: { faucet: false } },
      {
        async setup(chain) {
          await Promise.all([chain.deploy(artifacts.Till), chain.deploy(artifacts.Till)])
          const client = await chain.getWalletClient()
          const hash = await client.sendTransaction({ to: chain.accounts[1], value: 1n })
          await client.waitForTransactionReceipt({ hash })
          await setup(chain)
        },
      },
    ]
    const chains = await Promise.all(variants.map((each) => start({ ...each, chain: definition })))
    for (const chain of chains) await expectToWork(chain, till)
  },
)

test('a transaction that set-up has left in the pool is not lost', async () => {
  const till = Object.freeze({ abi, address, chainId: 31337, blockCreated: 0 })
  const to = '0x000000000000000000000000000000000000cafe'
  async function setup(chain) {
    const client = await chain.getWalletClient()
    await client.sendTransaction({ to, value: 1n })
    await chain.deploy(artifacts.Till)
    await client.sendTransaction({ to, value: 10n })
    await createSetup(till)(chain)
  }
  const chain = await start({ setup, devnode: { blockTime: 1 } })
  expect(await chain.publicClient.getBalance({ address: to })).toBe(11n)
  await expectToWork(chain, till)
})

test('code that was built for another network is pointed at what all test chains have', async () => {
  const till = { abi, address: zeroAddress, chainId: 5124, blockCreated: 30_000_000 }
  const setup = createSetup(till)
  const chains = [await start({ setup }), await start({ setup, contracts: { a: artifacts.Till } })]
  expect(till).toEqual({ abi, address, chainId: 31337, blockCreated: 0 })
  chains.push(await start({ setup, devnode: { chainId: 7 } }))
  for (const chain of chains) await expectToWork(chain, till)
})

test('a chain that cannot have the same address says so, while another is open', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const setup = createSetup({ abi, address, chainId: 31337 })
  async function late(chain) {
    const client = await chain.getWalletClient()
    await client.waitForTransactionReceipt({ hash: await client.deployContract(artifacts.Till) })
    await setup(chain)
  }
  await (await start({ setup })).close()
  await start({ setup: late })
  expect(warn).not.toHaveBeenCalled()
  await start({ setup })
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('at different addresses'))
})

test("the play account plays with the project's contracts", async () => {
  const setup = createSetup({ abi, address, chainId: 31337 })
  const { playAccount, contracts, accounts } = await start({ setup, playAccount: true })
  expect(contracts.till.address).toBe(address)
  expect(accounts).not.toContain(playAccount.getClient(address).account.address)
})
