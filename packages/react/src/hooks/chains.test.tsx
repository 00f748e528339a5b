import { devnet, registerKey, src20Abi } from '@shieldkit/viem-shielded'
import { QueryClientProvider } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import type { ReactNode } from 'react'
import { custom, numberToHex } from 'viem'
import { expect, test } from 'vitest'
import { createConfig, WagmiProvider } from 'wagmi'
import { startCoin } from '../../test/coin.js'
import { startDiary } from '../../test/diary.js'
import { aliceSecret, eventually, outcomeOf, record, recordReady } from '../../test/vault.js'
import * as kit from '../index.js'

/** Every hook that takes a contract, given one as `shieldkit` generates it. */
async function mountAll(chainId: number) {
  const { chain, address, bob, pay } = await startCoin({ prompts: false })
  await registerKey(await chain.getWalletClient(0), numberToHex(1, { size: 32 }))
  await pay(0, bob, 1n)
  const coin = { address, chainId, abi: src20Abi, blockCreated: 1 }
  const balance = { ...coin, functionName: 'balance' } as const
  const approve = { ...coin, functionName: 'approve', args: [bob, 0n] } as const
  const hook = await recordReady(chain, () => ({
    // The cache holds these for the app's own chain.
    own: [kit.useSRC20Balance({ address }), kit.useSRC20History({ address, fromBlock: 1n })],
    reads: {
      read: kit.useShieldedRead(balance),
      reads: kit.useShieldedReads({ contracts: [balance], allowFailure: false }),
      transparent: kit.useTransparentRead({ ...coin, functionName: 'decimals' }),
      simulate: kit.useShieldedSimulate(approve),
      events: kit.useShieldedEvents({ ...coin, eventName: 'Transfer' }),
      balance: kit.useSRC20Balance(coin),
      allowance: kit.useSRC20Allowance({ ...coin, spender: bob }),
      history: kit.useSRC20History(coin),
    },
    contract: kit.useShieldedContract(coin),
    signedRead: kit.useSignedReadContract(balance),
    writeContract: kit.useShieldedWriteContract(approve),
    write: kit.useShieldedWrite(coin),
    transfer: kit.useSRC20Transfer(coin),
    approve: kit.useSRC20Approve(coin),
  }))
  const actions = [
    () => hook.now.signedRead.read(),
    () => hook.now.writeContract.write(),
    () => hook.now.write.writeAsync({ functionName: 'approve', args: [bob, 0n] }),
    () => hook.now.transfer.transferAsync({ to: bob, amount: 0n }),
    () => hook.now.approve.approveAsync({ spender: bob, amount: 0n }),
  ]
  return { hook, actions }
}

test('every hook takes a generated contract', async () => {
  const { hook, actions } = await mountAll(devnet.id)
  for (const [name] of Object.entries(hook.now.reads))
    await eventually(() => expect(hook.now.reads).toMatchObject({ [name]: { status: 'success' } }))
  expect(hook.now.reads.balance.data).toBe(aliceSecret - 1n)
  expect(hook.now.reads.history.data).toHaveLength(1)
  expect(await act(async () => hook.now.contract.contract?.read.balance())).toBe(aliceSecret - 1n)
  for (const action of actions) expect(await outcomeOf(action)).not.toBeInstanceOf(Error)
})

test("no hook takes the app's chain for that of a contract elsewhere", async () => {
  const { hook, actions } = await mountAll(1)
  const failed = { data: undefined, error: { name: 'WrongChainError' } }
  await eventually(() => expect(hook.now.own.every(({ data }) => data)).toBe(true))
  for (const [name] of Object.entries(hook.now.reads))
    await eventually(() => expect(hook.now.reads).toMatchObject({ [name]: failed }))
  expect(hook.now.contract).toMatchObject({
    contract: null,
    error: expect.stringContaining('chain 1'),
  })
  for (const action of actions) expect(await outcomeOf(action)).toMatchObject(failed.error)
})

test.each([false, true])(
  'a public read or event list follows the chain that it names (publicTransport: %s)',
  async (hasTransport) => {
    const second = { ...devnet, id: 777 }
    const [here, there] = [await startDiary({ chain: devnet }), await startDiary({ chain: second })]
    await there.write(0, 1n)
    const config = createConfig({
      chains: [devnet, second],
      transports: { [devnet.id]: custom(here.chain.node), 777: custom(there.chain.node) },
      pollingInterval: 50,
      storage: null,
    })
    const options = hasTransport ? { publicTransport: custom(here.chain.node) } : {}
    const wrapper = ({ children }: { children?: ReactNode }) => (
      <WagmiProvider config={config}>
        <QueryClientProvider client={here.chain.queryClient}>
          <kit.ShieldedWalletProvider config={config} options={options}>
            {children}
          </kit.ShieldedWalletProvider>
        </QueryClientProvider>
      </WagmiProvider>
    )
    function useCounts(chainId: number) {
      const diary = { ...here.diary, chainId }
      return [
        kit.useTransparentRead({ ...diary, functionName: 'pages', watch: true }).data,
        kit.useShieldedEvents({ ...diary, eventName: 'Written' }).data?.length,
      ]
    }
    const hook = record({ wrapper }, () => [...useCounts(devnet.id), ...useCounts(777)])
    await eventually(() => expect(hook.now).toEqual([0n, 0, 1n, 1]))
    await there.write(0, 2n)
    await eventually(() => expect(hook.now).toEqual([0n, 0, 2n, 2]))
  },
)
