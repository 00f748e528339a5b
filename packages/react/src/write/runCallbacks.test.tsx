import { act } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { eventually, outcomeOf, recordReady, startVault } from '../../test/vault.js'
import { useShieldedWrite } from '../index.js'

const bug = new Error('A bug in the app')

function catchUnhandledRejections() {
  const caught: unknown[] = []
  const listener = (error: unknown) => void caught.push(error)
  process.on('unhandledRejection', listener)
  onTestFinished(() => void process.off('unhandledRejection', listener))
  return caught
}

test.each([
  ['touch', 'onSuccess'],
  ['refuse', 'onError'],
] as const)('after %s, a callback that throws skips no other', async (functionName, first) => {
  const { chain, vault } = await startVault({ prompts: false })
  const order = [`hook ${first}`, 'hook onSettled', `call ${first}`, 'call onSettled']
  let called: string[] = []
  let throwing: string[] = []
  const callbacksOf = (owner: string) => {
    const callback = (name: string) => () => {
      called.push(`${owner} ${name}`)
      if (throwing.includes(`${owner} ${name}`)) throw bug
    }
    return {
      onSuccess: callback('onSuccess'),
      onError: callback('onError'),
      onSettled: callback('onSettled'),
    }
  }
  const hook = await recordReady(chain, () =>
    useShieldedWrite({ ...vault, mutation: callbacksOf('hook') }),
  )
  for (const name of order) {
    called = []
    throwing = [name]
    expect(await outcomeOf(() => hook.now.writeAsync({ functionName }, callbacksOf('call')))).toBe(
      bug,
    )
    expect(called).toEqual(order)
  }

  const uncaught = catchUnhandledRejections()
  called = []
  throwing = order
  act(() => hook.now.write({ functionName }, callbacksOf('call')))
  await eventually(() => expect(uncaught).toEqual([bug, bug, bug, bug]))
  expect(called).toEqual(order)
})

test("a query client's callback that throws does not fail a confirmed write", async () => {
  const { chain, vault } = await startVault({ prompts: false })
  chain.queryClient.setDefaultOptions({ mutations: { onSuccess: () => Promise.reject(bug) } })
  const uncaught = catchUnhandledRejections()
  const mutation = { onSuccess: vi.fn(), onError: vi.fn(), onSettled: vi.fn() }
  const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, mutation }))
  const receipt = await act(() => hook.now.writeAsync({ functionName: 'touch' }))
  expect(receipt.status).toBe('success')
  expect(Object.values(mutation).map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1])
  await eventually(() => expect(uncaught).toEqual([bug]))
})
