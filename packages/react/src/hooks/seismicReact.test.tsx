import { act } from '@testing-library/react'
import { type Address, UserRejectedRequestError } from 'viem'
import { expect, test } from 'vitest'
import {
  aliceSecret,
  eventually,
  outcomeOf,
  record,
  recordReady,
  startVault,
} from '../../test/vault.js'
import {
  useShieldedContract,
  useShieldedWriteContract,
  useSignedReadContract,
  useTransparentRead,
} from '../index.js'

test('useShieldedContract takes a JSON artifact, and has every namespace once a wallet is ready', async () => {
  const { chain, vault } = await startVault({ wallet: 'disconnected' })
  const artifact = JSON.stringify({ ...vault, chainId: 31337, methodIdentifiers: {} })
  const hook = record(chain, () =>
    useShieldedContract(
      JSON.parse(artifact) as { address: Address; abi: Record<string, unknown>[] },
    ),
  )
  await hook.until('disconnected')
  expect(hook.now).toMatchObject({ contract: null, error: null, ...vault })
  await chain.connect()
  await hook.until('ready')
  const { contract } = hook.now
  await contract?.write.put?.([aliceSecret])
  const hash = await contract?.twrite.touch?.()
  expect(
    await hook.wallet.publicClient?.waitForTransactionReceipt({ hash: hash ?? '0x' }),
  ).toMatchObject({ status: 'success' })
  expect(await contract?.read.mine?.()).toBe(aliceSecret)
  expect(await contract?.tread.changes?.()).toBe(2n)
  expect(chain.promptCount).toBe(3)
  hook.rerender()
  expect(hook.now.contract).toBe(contract)
})

test('useSignedReadContract reads when asked, with the latest arguments', async () => {
  const { chain, vault } = await startVault()
  let extra = 1n
  const hook = await recordReady(chain, () =>
    useSignedReadContract({ ...vault, functionName: 'minePlus', args: [extra] }),
  )
  const { signedRead } = hook.now
  chain.rejectNextPrompt()
  expect(await outcomeOf(signedRead)).toBeInstanceOf(UserRejectedRequestError)
  expect(hook.now).toMatchObject({ isLoading: false, error: expect.any(UserRejectedRequestError) })
  extra = 2n
  hook.rerender()
  const held = chain.holdNextPrompt()
  const second = hook.now.read()
  await eventually(() =>
    expect(hook.now).toMatchObject({ isLoading: true, error: null, signedRead }),
  )
  held.approve()
  expect(await act(() => second)).toBe(2n)
  expect(hook.now.isLoading).toBe(false)
  expect(chain.promptCount).toBe(2)
})

test('useShieldedWriteContract sends encrypted, gives the hash, and refreshes cached reads', async () => {
  const { chain, vault } = await startVault({ wallet: 'disconnected' })
  const hook = record(chain, () => ({
    ...useShieldedWriteContract({ ...vault, functionName: 'put', args: [aliceSecret] }),
    changes: useTransparentRead({ ...vault, functionName: 'changes' }).data,
  }))
  await outcomeOf(hook.now.write)
  expect(hook.now).toMatchObject({
    hash: null,
    isLoading: false,
    error: { name: 'WalletNotReadyError' },
  })
  await chain.connect()
  await hook.until('ready')
  const hash = await act(hook.now.writeContract)
  expect(hook.now).toMatchObject({ hash, isLoading: false, error: null })
  expect((await chain.publicClient.getTransaction({ hash })).typeHex).toBe('0x4a')
  await eventually(() => expect(hook.now.changes).toBe(1n))
})
