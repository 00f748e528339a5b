import { onlineManager, useIsMutating } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import { type Hash, numberToHex, parseGwei, UserRejectedRequestError } from 'viem'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { useReadContract } from 'wagmi'
import {
  afterNextBlock,
  aliceSecret,
  countAnswers,
  eventually,
  failRequests,
  holdAnswer,
  outcomeOf,
  record,
  recordReady,
  startVault,
  vaultDeployment,
} from '../../test/vault.js'
import {
  TransactionRevertedError,
  useShieldedRead,
  useShieldedWrite,
  useTransparentRead,
} from '../index.js'

const secretHex = numberToHex(aliceSecret).slice(2)
const refused = { cause: { reason: 'REFUSED' } }

test('goes through each phase for one prompt, with its arguments encrypted and its value sent', async () => {
  const { chain, vault } = await startVault({ devnode: { noMining: true } })
  const hook = await recordReady(chain, () => ({
    ...useShieldedWrite(vault),
    mutating: useIsMutating(),
  }))
  expect(hook.now).toMatchObject({ phase: 'idle', isPending: false })
  const prompt = chain.holdNextPrompt()
  const sending = holdAnswer(chain, 'eth_sendRawTransaction')
  act(() => hook.now.write({ functionName: 'put', args: [aliceSecret], value: 7n }))
  await eventually(() =>
    expect(hook.now).toMatchObject({ phase: 'signing', isPending: true, mutating: 1 }),
  )
  prompt.approve()
  await sending.answered
  await eventually(() => expect(hook.now).toMatchObject({ phase: 'sending', hash: undefined }))
  sending.release()
  await eventually(() => expect(hook.now.phase).toBe('confirming'))
  const hash = hook.now.hash as Hash
  await chain.node.request({ method: 'evm_mine' })
  await eventually(() =>
    expect(hook.now).toMatchObject({ phase: 'confirmed', isSuccess: true, mutating: 0 }),
  )
  expect(hook.now.receipt).toMatchObject({ status: 'success', transactionHash: hash })
  expect((await chain.publicClient.getTransaction({ hash })).input).not.toContain(secretHex)
  expect(await chain.publicClient.getBalance(vault)).toBe(7n)
  expect(chain.promptCount).toBe(1)
  act(() => hook.now.reset())
  expect(hook.now).toMatchObject({ phase: 'idle', hash: undefined, variables: undefined })
})

test('takes its function and contract from the hook or the call, and can be transparent', async () => {
  const { chain, vault } = await startVault()
  const hook = await recordReady(chain, () => ({
    named: useShieldedWrite({ ...vault, functionName: 'touch' }),
    open: useShieldedWrite({ ...vault, transparent: true }),
    unbound: useShieldedWrite(),
  }))
  const put = { functionName: 'put', args: [aliceSecret] } as const
  const sent = async (write: () => Promise<{ transactionHash: Hash }>) => {
    const { transactionHash } = await act(write)
    const { typeHex, input } = await chain.publicClient.getTransaction({ hash: transactionHash })
    return [typeHex, input.includes(secretHex)]
  }
  expect(await sent(() => hook.now.named.writeAsync())).toEqual(['0x4a', false])
  expect(await sent(() => hook.now.open.writeAsync(put))).toEqual(['0x2', true])
  expect(await sent(() => hook.now.open.writeAsync({ ...put, transparent: false }))).toEqual([
    '0x4a',
    false,
  ])
  expect(await sent(() => hook.now.unbound.writeAsync({ ...vault, ...put }))).toEqual([
    '0x4a',
    false,
  ])
  expect(chain.promptCount).toBe(4)
})

describe('afterwards', () => {
  test("with a silent signer, that contract's reads are fresh when it is confirmed", async () => {
    const { chain, vault, mine } = await startVault({ prompts: false })
    const other = await chain.deploy(vaultDeployment)
    const hook = await recordReady(chain, () => ({
      write: useShieldedWrite(vault),
      other: useTransparentRead({ ...other, functionName: 'changes' }).dataUpdatedAt,
      values: [
        useShieldedRead(mine).data,
        useTransparentRead({ ...vault, functionName: 'changes' }).data,
        useReadContract({ ...vault, functionName: 'changes' }).data,
      ],
    }))
    await eventually(() => expect(hook.now.values).toEqual([0n, 0n, 0n]))
    await eventually(() => expect(hook.now.other).toBeGreaterThan(0))
    const before = hook.now.other
    hook.now.write.write({ functionName: 'put', args: [5n] })
    await eventually(() => expect(hook.now.write.phase).toBe('confirmed'))
    expect(hook.renders.find(({ value }) => value.write.isSuccess)?.value.values).toEqual([
      5n,
      1n,
      1n,
    ])
    expect(hook.now.other).toBe(before)
  })

  test('with a wallet that prompts, private reads turn stale without a prompt', async () => {
    const { chain, vault, mine } = await startVault()
    const hook = await recordReady(chain, () => ({
      write: useShieldedWrite(vault),
      read: useShieldedRead(mine),
      changes: useTransparentRead({ ...vault, functionName: 'changes' }).data,
    }))
    await act(() => hook.now.read.refetch())
    await act(() => hook.now.write.writeAsync({ functionName: 'put', args: [5n] }))
    await afterNextBlock(chain, hook)
    expect(hook.now).toMatchObject({
      changes: 1n,
      read: { data: 0n, isStale: true, needsSignature: true },
    })
    expect(chain.promptCount).toBe(2)
    await act(() => hook.now.read.refetch())
    await eventually(() => expect(hook.now.read).toMatchObject({ data: 5n, isStale: false }))
  })
})

describe('a revert', () => {
  test('is decoded before sending, or once mined, when that costs no prompt', async () => {
    const { chain, vault } = await startVault({ prompts: false })
    const hook = await recordReady(chain, () =>
      useShieldedWrite({ ...vault, functionName: 'refuse' }),
    )
    expect(await outcomeOf(() => hook.now.writeAsync())).toMatchObject(refused)
    expect(hook.now).toMatchObject({
      phase: 'reverted',
      isError: true,
      hash: undefined,
      error: refused,
    })
    await outcomeOf(() => hook.now.writeAsync({ gas: 200_000n }))
    expect(hook.now).toMatchObject({
      phase: 'reverted',
      receipt: { status: 'reverted' },
      error: refused,
    })
  })

  test.each([false, true])(
    'is explained only on request by a wallet that prompts (transparent: %s)',
    async (transparent) => {
      const { chain, vault } = await startVault()
      const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, transparent }))
      await outcomeOf(() => hook.now.writeAsync({ functionName: 'refuse' }))
      expect(hook.now.error).toBeInstanceOf(TransactionRevertedError)
      expect(chain.promptCount).toBe(1)
      chain.rejectNextPrompt()
      expect(await outcomeOf(hook.now.fetchRevertReason)).toBeInstanceOf(UserRejectedRequestError)
      await act(() => Promise.all([hook.now.fetchRevertReason(), hook.now.fetchRevertReason()]))
      expect(await act(hook.now.fetchRevertReason)).toMatchObject(refused)
      expect(hook.now).toMatchObject({ phase: 'reverted', error: refused })
      expect(chain.promptCount).toBe(3)
    },
  )
})

describe('a failure', () => {
  test("is not retried or parked, whatever the app's defaults, and reaches the callbacks", async () => {
    const { chain, vault } = await startVault()
    chain.queryClient.setDefaultOptions({ mutations: { retry: 3, retryDelay: 1 } })
    onlineManager.setOnline(false)
    onTestFinished(() => onlineManager.setOnline(true))
    const mutation = { onSuccess: vi.fn(), onError: vi.fn(), onSettled: vi.fn() }
    const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, mutation }))
    chain.rejectNextPrompt()
    act(() => hook.now.write({ functionName: 'touch' }))
    await eventually(() => expect(mutation.onSettled).toHaveBeenCalledOnce())
    await eventually(() => expect(hook.now.phase).toBe('failed'))
    expect(hook.now.error).toBeInstanceOf(UserRejectedRequestError)
    expect(mutation.onError.mock.calls).toEqual([[hook.now.error, hook.now.variables]])
    expect(chain.promptCount).toBe(1)

    const onSuccess = vi.fn()
    const receipt = await act(() => hook.now.writeAsync({ functionName: 'touch' }, { onSuccess }))
    for (const callback of [onSuccess, mutation.onSuccess])
      expect(callback.mock.calls).toEqual([[receipt, hook.now.variables]])
    expect(hook.now.error).toBeNull()
  })

  test('says what is missing, and never quotes an argument', async () => {
    const { chain, vault } = await startVault({ wallet: 'disconnected' })
    const hook = record(chain, () => useShieldedWrite({ ...vault, address: undefined }))
    const errorOf = async (variables: Parameters<typeof hook.now.writeAsync>[0]) => {
      await outcomeOf(() => hook.now.writeAsync(variables))
      expect(hook.now.phase).toBe('failed')
      return hook.now.error?.message
    }
    expect(await errorOf({ functionName: 'touch' })).toMatch(/No wallet is ready/)
    await chain.connect()
    await hook.until('ready')
    expect(hook.now.phase).toBe('idle')
    expect(await errorOf({ functionName: 'touch' })).toMatch(/no address/)
    const message = await errorOf({
      address: vault.address,
      functionName: 'put',
      args: [-aliceSecret],
    })
    expect(message).toMatch(/secret is not a valid suint256/)
    expect(message).not.toContain(`${aliceSecret}`)
    expect(chain.promptCount).toBe(0)
  })

  test('a write whose nonce another transaction takes is not confirmed', async () => {
    const { chain, vault } = await startVault({ devnode: { noMining: true } })
    const hook = await recordReady(chain, () => useShieldedWrite(vault))
    const lookups = countAnswers(chain, 'eth_getTransactionByHash')
    act(() => hook.now.write({ functionName: 'touch' }))
    await eventually(() => expect(hook.now.phase).toBe('confirming'))
    // viem can recognise a replacement only once it has seen the original.
    await lookups.until(1)
    const { nonce } = await chain.publicClient.getTransaction({ hash: hook.now.hash as Hash })
    const client = await chain.getWalletClient(0)
    await client.sendTransaction({
      to: chain.accounts[0],
      nonce,
      gas: 21_000n,
      gasPrice: parseGwei('100'),
    })
    await chain.node.request({ method: 'evm_mine' })
    await eventually(() =>
      expect(hook.now).toMatchObject({
        phase: 'failed',
        error: { name: 'TransactionReplacedError' },
      }),
    )
  })
})

test('writes started together all land, and the state is that of the last', async () => {
  const { chain, vault } = await startVault({ prompts: false })
  const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, functionName: 'put' }))
  const { writeAsync } = hook.now
  const receipts = await act(() =>
    Promise.all([1n, 2n, 3n].map((secret) => writeAsync({ args: [secret] }))),
  )
  expect(new Set(receipts.map(({ transactionHash }) => transactionHash)).size).toBe(3)
  expect(hook.now).toMatchObject({ receipt: receipts[2], variables: { args: [3n] }, writeAsync })
})

test('a write outlasts a node that stops while it is confirming', async () => {
  const { chain, vault } = await startVault({ devnode: { noMining: true } })
  const hook = await recordReady(chain, () => useShieldedWrite(vault))
  const sending = holdAnswer(chain, 'eth_sendRawTransaction')
  act(() => hook.now.write({ functionName: 'touch' }))
  await sending.answered
  const outage = failRequests(chain, /^eth_/)
  sending.release()
  await chain.node.request({ method: 'evm_mine' })
  await eventually(() => expect(outage.count).toBeGreaterThan(3))
  expect(hook.now.phase).toBe('confirming')
  outage.end()
  await eventually(() => expect(hook.now.phase).toBe('confirmed'))
})

test('a write outlasts a node that fails between a new block and its receipt', async () => {
  const { chain, vault } = await startVault({ devnode: { noMining: true } })
  const hook = await recordReady(chain, () => useShieldedWrite(vault))
  const outage = failRequests(chain, 'eth_getTransactionReceipt')
  act(() => hook.now.write({ functionName: 'touch' }))
  // viem lets its first failure pass, and gives up at the second.
  await eventually(() => expect(outage.count).toBeGreaterThan(2))
  await chain.node.request({ method: 'evm_mine' })
  expect(hook.now).toMatchObject({ phase: 'confirming', error: null })
  outage.end()
  await eventually(() => expect(hook.now.phase).toBe('confirmed'))
  expect(chain.promptCount).toBe(1)
})

test('a write that is not mined in three minutes fails, and keeps its hash', async () => {
  const { chain, vault } = await startVault({ devnode: { noMining: true } })
  const hook = await recordReady(chain, () => useShieldedWrite(vault))
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], shouldAdvanceTime: true })
  onTestFinished(() => void vi.useRealTimers())
  act(() => hook.now.write({ functionName: 'touch' }))
  await eventually(() => expect(hook.now.phase).toBe('confirming'))
  const { hash } = hook.now
  await act(() => vi.advanceTimersByTime(120_000))
  await countAnswers(chain, 'eth_getTransactionReceipt').until(2)
  expect(hook.now.phase).toBe('confirming')
  await act(() => vi.advanceTimersByTime(60_000))
  await eventually(() => expect(hook.now.phase).toBe('failed'))
  expect(hook.now).toMatchObject({ hash, error: { name: 'WaitForTransactionReceiptTimeoutError' } })
  expect(chain.promptCount).toBe(1)
})

test("wagmi's `chainId` guards a write, and `value` on the hook is refused", async () => {
  const { chain, vault } = await startVault()
  const hook = await recordReady(chain, () => useShieldedWrite({ ...vault, chainId: 1 }))
  const error = await outcomeOf(() => hook.now.writeAsync({ functionName: 'touch' }))
  expect(error).toMatchObject({ name: 'WrongChainError' })
  expect(chain.promptCount).toBe(0)
  await outcomeOf(() => hook.now.writeAsync({ functionName: 'touch', chainId: 31337 }))
  expect(hook.now.phase).toBe('confirmed')

  const paying = { ...vault, value: 1n }
  expect(() => useShieldedWrite(paying)).toThrow('takes no value. Pass it to write()')
})
