import { parseEther } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { eventually, record, startChain, vaultDeployment } from '../../test/vault.js'
import { useShieldedRead } from '../index.js'
import { createTestChain } from './index.js'

test('deploys, runs the set-up and connects the chosen account', async () => {
  const chain = await createTestChain({
    contracts: { vault: { ...vaultDeployment, args: [40n] } },
    account: 1,
    prompts: false,
    async setup({ contracts, getWalletClient }) {
      await (await getWalletClient(1)).writeContract({
        ...contracts.vault,
        functionName: 'put',
        args: [9n],
      })
    },
  })
  onTestFinished(chain.close)
  const hook = record(chain, () => [
    useShieldedRead({ ...chain.contracts.vault, functionName: 'mine' }).data,
    useShieldedRead({ ...chain.contracts.vault, functionName: 'changes' }).data,
  ])
  await eventually(() => expect(hook.now).toEqual([9n, 41n]))
  expect(chain.promptCount).toBe(0)
})

test('chains share nothing, and their accounts are funded', async () => {
  const [first, second] = await Promise.all([
    startChain(),
    startChain({ devnode: { chainId: 777 } }),
  ])
  const { address } = await first.deploy(vaultDeployment)
  expect(await second.publicClient.getCode({ address })).toBeUndefined()
  expect(await second.publicClient.getBalance({ address: second.accounts[1] })).toBe(
    parseEther('10000'),
  )
  await record(second, () => null).until('ready')
})

test('a locked wallet stays connecting until it is connected', async () => {
  const chain = await startChain({ wallet: 'locked' })
  const hook = record(chain, () => null)
  await hook.until('connecting')
  await chain.connect()
  await hook.until('ready')
})

test('misuse is explained', async () => {
  await expect(createTestChain({ account: 10 })).rejects.toThrow(/no account 10\. It has 10/)
  const chain = await startChain({ prompts: false })
  await expect(chain.switchAccount(-1)).rejects.toThrow(/no account -1/)
  expect(chain.rejectNextPrompt).toThrow(/never prompts/)
  await expect(chain.deploy({ ...vaultDeployment, value: 1n })).rejects.toThrow(
    /"constructor" reverted/,
  )
})
