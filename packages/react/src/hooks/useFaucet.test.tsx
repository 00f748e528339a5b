import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act } from '@testing-library/react'
import { parseEther } from 'viem'
import { expect, test } from 'vitest'
import { useBalance } from 'wagmi'
import {
  eventually,
  failRequests,
  outcomeOf,
  record,
  recordReady,
  startChain,
} from '../../test/vault.js'
import { useFaucet } from '../index.js'

test("funds the account once for two clicks, and refreshes wagmi's balance", async () => {
  const chain = await startChain()
  const [address] = chain.accounts
  await chain.node.request({ method: 'anvil_setBalance', params: [address, '0x0'] })
  const hook = await recordReady(chain, () => ({
    ...useFaucet(),
    balance: useBalance({ address }).data?.value,
  }))
  await eventually(() => expect(hook.now).toMatchObject({ isAvailable: true, balance: 0n }))
  await act(() => Promise.all([hook.now.requestAsync(), hook.now.requestAsync()]))
  await eventually(() =>
    expect(hook.now).toMatchObject({ isSuccess: true, error: null, balance: parseEther('10') }),
  )
  expect(chain.promptCount).toBe(0)

  act(() => hook.now.request())
  await eventually(() => expect(hook.now.error?.message).toMatch(/Try again in 60 min/))
  await chain.switchAccount(1)
  expect(hook.now).toMatchObject({ isSuccess: false, error: null })
})

test.each([devnet, tenDevnet])('finds the faucet of $name with no wallet', async (definition) => {
  const chain = await startChain({ chain: definition, wallet: 'disconnected' })
  const hook = record(chain, useFaucet)
  await eventually(() => expect(hook.now.isAvailable).toBe(true))
  expect(await outcomeOf(hook.now.requestAsync)).toMatchObject({ name: 'WalletNotReadyError' })
  await chain.connect()
  await hook.until('ready')
  await act(() => hook.now.requestAsync())
  expect(hook.now.isSuccess).toBe(true)
})

test('a node that is down is not taken for one without a faucet', async () => {
  const chain = await startChain()
  const outage = failRequests(chain, 'shieldkit_requestFunds')
  const hook = await recordReady(chain, useFaucet)
  await eventually(() => expect(outage.count).toBeGreaterThan(0))
  outage.end()
  await eventually(() => expect(hook.now.isAvailable).toBe(true))
  expect(hook.renders.filter(({ value }) => value.isAvailable === false)).toEqual([])
})

test('a node without a faucet says so', async () => {
  const chain = await startChain()
  const unknownMethod = Object.assign(new Error('Method not found'), { code: -32601 })
  failRequests(chain, 'shieldkit_requestFunds', unknownMethod)
  const hook = await recordReady(chain, useFaucet)
  await eventually(() => expect(hook.now.isAvailable).toBe(false))
  await outcomeOf(hook.now.requestAsync)
  expect(hook.now.error?.message).toMatch(/has no faucet/)
})
