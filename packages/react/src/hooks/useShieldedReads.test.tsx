import { act } from '@testing-library/react'
import { expect, test } from 'vitest'
import { diaryAbi, startDiary } from '../../test/diary.js'
import { aliceSecret, eventually, recordReady, startVault, untilIdle } from '../../test/vault.js'
import { useShieldedRead, useShieldedReads, useShieldedWrite } from '../index.js'

test('a silent signer gets each outcome, or with allowFailure: false the first failure', async () => {
  const { chain, vault, put, mine } = await startVault({ prompts: false })
  await put(0, 5n)
  const plus = { ...vault, functionName: 'minePlus', args: [1n] } as const
  const blurt = { ...vault, functionName: 'blurt' } as const
  const hook = await recordReady(chain, () => ({
    each: useShieldedReads({ contracts: [mine, blurt, plus, mine] }),
    strict: useShieldedReads({ contracts: [mine, blurt], allowFailure: false }),
    sum: useShieldedReads({
      contracts: [mine, plus],
      allowFailure: false,
      watch: true,
      query: { select: ([a, b]) => a + b },
    }),
    waiting: useShieldedReads({ contracts: [mine, { ...plus, address: undefined }] }),
  }))
  const revert = { name: 'ContractFunctionExecutionError' }
  await eventually(() =>
    expect(hook.now).toMatchObject({
      each: {
        status: 'success',
        promptCount: 0,
        data: [
          { result: 5n },
          { status: 'failure', error: revert },
          { result: 6n },
          { result: 5n },
        ],
      },
      strict: { status: 'error', data: undefined, error: revert },
      sum: { data: 11n },
      waiting: { status: 'pending', data: undefined },
    }),
  )
  await put(0, 10n)
  await eventually(() => expect(hook.now.sum.data).toBe(21n))
})

test('it says how many prompts it will take, and shares its reads with single ones', async () => {
  const { chain, vault, put, mine } = await startVault()
  await put(0, aliceSecret)
  const plus = (extra: bigint) => ({ ...vault, functionName: 'minePlus', args: [extra] }) as const
  const hook = await recordReady(chain, () => ({
    one: useShieldedRead(mine),
    all: useShieldedReads({ contracts: [mine, plus(1n), plus(2n), plus(2n)], allowFailure: false }),
    writer: useShieldedWrite(vault),
  }))
  await untilIdle(chain)
  expect(hook.now.all).toMatchObject({ needsSignature: true, promptCount: 3 })
  await act(() => hook.now.one.refetch())
  await eventually(() => expect(hook.now.all.promptCount).toBe(2))

  chain.rejectNextPrompt()
  const refused = await act(() => hook.now.all.refetch())
  expect([refused.error?.name, chain.promptCount]).toEqual(['UserRejectedRequestError', 2])

  const { data } = await act(() => hook.now.all.refetch())
  expect(data).toEqual([0n, 1n, 2n, 2n].map((extra) => aliceSecret + extra))
  await eventually(() =>
    expect(hook.now.all).toMatchObject({ data, needsSignature: false, error: null }),
  )
  expect(chain.promptCount).toBe(4)
  const shown = hook.now.all.data
  hook.rerender()
  expect(hook.now.all.data).toBe(shown)

  const invalidates = [{ functionName: 'mine' }] as const
  await act(() => hook.now.writer.writeAsync({ functionName: 'touch', invalidates }))
  await eventually(() =>
    expect(hook.now.all).toMatchObject({ isStale: true, needsSignature: true, promptCount: 1 }),
  )

  await chain.switchAccount(1)
  await hook.until('ready')
  const asBob = hook.renders.filter(({ wallet }) => wallet.address !== chain.accounts[0])
  expect(asBob.filter(({ value }) => value.all.data)).toEqual([])
})

test('on TEN one prompt opens every read', async () => {
  const { chain, diary } = await startDiary()
  const contracts = (['mine', 'pages'] as const).map((functionName) => ({
    abi: diaryAbi,
    address: diary.address,
    functionName,
  }))
  const hook = await recordReady(chain, () => useShieldedReads({ contracts, allowFailure: false }))
  expect(hook.now.promptCount).toBe(1)
  expect((await act(() => hook.now.refetch())).data).toEqual([0n, 0n])
  expect(chain.promptCount).toBe(1)
})
