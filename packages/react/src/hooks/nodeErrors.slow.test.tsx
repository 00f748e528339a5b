import { inspect } from 'node:util'
import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act } from '@testing-library/react'
import { HttpRequestError, RpcRequestError } from 'viem'
import { describe, expect, test } from 'vitest'
import { startCoin } from '../../test/coin.js'
import { startDiary } from '../../test/diary.js'
import {
  eventually,
  failRequests,
  outcomeOf,
  record,
  recordReady,
  secretUrl,
  startChain,
} from '../../test/vault.js'
import {
  useDirectoryKey,
  useShieldedContract,
  useShieldedEvents,
  useShieldedRead,
  useShieldedWrite,
  useShieldedWriteContract,
  useSignedReadContract,
  useSRC20Allowance,
  useSRC20Approve,
  useSRC20Balance,
  useSRC20History,
  useSRC20Transfer,
  useTransparentRead,
  useViewingKey,
} from '../index.js'

const message = `No plan covers ${secretUrl}`
const failures = {
  'a JSON-RPC error': new RpcRequestError({
    url: secretUrl,
    body: {},
    error: { code: -32000, message },
  }),
  'an HTTP error': new HttpRequestError({ url: secretUrl, status: 403, details: message }),
  "a provider's own error": Object.assign(new Error(message), { code: -32099 }),
  'an error with no code': new Error(message),
}

/** Waits until each hook has an error, and checks that none holds the URL's API key. */
async function expectSafeErrors(getHooks: () => Record<string, { error: unknown }>) {
  const namesOf = (matches: (error: unknown) => boolean) =>
    Object.entries(getHooks()).flatMap(([name, { error }]) => (matches(error) ? name : []))
  await eventually(() => expect(namesOf((error) => !error)).toEqual([]))
  expect(
    namesOf((error) => inspect(error, { depth: null, showHidden: true }).includes('API_KEY')),
  ).toEqual([])
}

describe.for(Object.entries(failures))('the RPC URL, quoted in %s,', ([, failure]) => {
  test.for([devnet, tenDevnet])('reaches no contract hook on $name', async (network) => {
    const { chain, diary } = await startDiary({ chain: network, prompts: false })
    const mine = { ...diary, functionName: 'mine' } as const
    const put = { ...diary, functionName: 'write', args: [1n] } as const
    const query = { enabled: false }
    const hook = await recordReady(chain, () => ({
      read: useShieldedRead({ ...mine, query }),
      transparent: useTransparentRead({ ...diary, functionName: 'pages', query }),
      allEvents: useShieldedEvents({ ...diary, query }),
      oneEvent: useShieldedEvents({ ...diary, eventName: 'Written', query }),
      write: useShieldedWrite(diary),
      transparentWrite: useShieldedWrite({ ...diary, transparent: true }),
      signedRead: useSignedReadContract(mine),
      writeContract: useShieldedWriteContract(put),
      viewingKey: useViewingKey(),
    }))
    const { read, transparent, allEvents, oneEvent, write, transparentWrite } = hook.now
    await act(() => read.refetch())
    failRequests(chain, /./, failure)
    for (const { refetch } of [read, transparent, allEvents, oneEvent]) await outcomeOf(refetch)
    for (const { writeAsync } of [write, transparentWrite]) await outcomeOf(() => writeAsync(put))
    await outcomeOf(hook.now.signedRead.read)
    await outcomeOf(hook.now.viewingKey.addToWallet)
    await outcomeOf(hook.now.writeContract.write)
    await expectSafeErrors(() => hook.now)
  })

  test('reaches no token hook', async () => {
    const { chain, address, bob } = await startCoin({ prompts: false })
    const hook = await recordReady(chain, () => ({
      balance: useSRC20Balance({ address }),
      allowance: useSRC20Allowance({ address, spender: bob }),
      history: useSRC20History({ address }),
      directory: useDirectoryKey(),
      transfer: useSRC20Transfer({ address }),
      approve: useSRC20Approve({ address }),
    }))
    await act(() => hook.now.directory.registerAsync())
    await eventually(() => expect(hook.now.history.isSuccess).toBe(true))
    const { balance, allowance, history, directory, transfer, approve } = hook.now
    failRequests(chain, /./, failure)
    for (const { refetch } of [balance, allowance, history]) await outcomeOf(refetch)
    await outcomeOf(directory.registerAsync)
    await outcomeOf(() => transfer.transferAsync({ to: bob, amount: 1n }))
    await outcomeOf(() => approve.approveAsync({ spender: bob, amount: 1n }))
    await expectSafeErrors(() => hook.now)
  })

  test('reaches no revert reason', async () => {
    const { chain, diary } = await startDiary({ chain: devnet })
    const hook = await recordReady(chain, () => useShieldedWrite(diary))
    await outcomeOf(() => hook.now.writeAsync({ functionName: 'write', args: [0n] }))
    expect(hook.now.error?.name).toBe('TransactionRevertedError')
    failRequests(chain, /./, failure)
    const error = await outcomeOf(hook.now.fetchRevertReason)
    await expectSafeErrors(() => ({ fetchRevertReason: { error } }))
  })

  test.for([devnet, tenDevnet])("stays out of the provider's error on $name", async (network) => {
    const chain = await startChain({ chain: network })
    failRequests(chain, /./, failure)
    const hook = record(chain, () => useShieldedContract({ abi: [], address: chain.accounts[1] }))
    await expectSafeErrors(() => ({ wallet: hook.wallet, contract: hook.now }))
  })
})
