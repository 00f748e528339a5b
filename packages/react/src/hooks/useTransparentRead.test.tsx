import { zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { afterNextBlock, eventually, record, startVault } from '../../test/vault.js'
import { useTransparentRead } from '../index.js'

test.each(['disconnected', 'wrong-chain', 'locked', 'connected'] as const)(
  'reads as nobody, with the wallet %s',
  async (wallet) => {
    const { chain, vault } = await startVault({ wallet })
    const hook = record(chain, () => [
      useTransparentRead({ ...vault, functionName: 'changesPlus', args: [2n] }).data,
      useTransparentRead({ ...vault, functionName: 'caller' }).data,
      useTransparentRead({ ...vault, functionName: 'check' }).data,
    ])
    await eventually(() => expect(hook.now).toEqual([2n, zeroAddress, null]))
    expect(chain.promptCount).toBe(0)
  },
)

test('only `watch` sees moves made elsewhere, also after the chain is rewound', async () => {
  const { chain, vault, put } = await startVault({ wallet: 'disconnected' })
  const hook = record(chain, () => [
    useTransparentRead({ ...vault, functionName: 'changes', watch: true }).data,
    useTransparentRead({ ...vault, functionName: 'changesPlus', args: [0n] }).data,
  ])
  await eventually(() => expect(hook.now).toEqual([0n, 0n]))
  const snapshot = await chain.node.request({ method: 'evm_snapshot' })
  await put(1, 5n)
  await eventually(() => expect(hook.now).toEqual([1n, 0n]))
  await chain.node.request({ method: 'evm_revert', params: [snapshot] })
  await eventually(() => expect(hook.now).toEqual([0n, 0n]))
})

test('a new block with the same answer renders nothing', async () => {
  const { chain, vault } = await startVault({ wallet: 'disconnected' })
  const hook = record(
    chain,
    () => useTransparentRead({ ...vault, functionName: 'changes', watch: true }).data,
  )
  await eventually(() => expect(hook.now).toBe(0n))
  await hook.until('disconnected')
  const count = hook.renders.length
  await afterNextBlock(chain, hook)
  expect(hook.renders).toHaveLength(count)
})

test('heals when a stopped node comes back', async () => {
  const { chain, vault } = await startVault({ wallet: 'disconnected' })
  chain.setNodeReachable(false)
  const hook = record(chain, () => {
    const { data, error } = useTransparentRead({ ...vault, functionName: 'changes', watch: true })
    return data ?? error?.name
  })
  await eventually(() => expect(hook.now).toBe('NodeUnreachableError'))
  chain.setNodeReachable(true)
  await eventually(() => expect(hook.now).toBe(0n))
})

test('a wrong name or address is an error that says so', async () => {
  const { chain, vault } = await startVault({ wallet: 'disconnected' })
  const hook = record(chain, () => [
    useTransparentRead({ ...vault, functionName: 'nope' as 'changes' }).error?.message,
    useTransparentRead({ ...vault, address: chain.accounts[1], functionName: 'changes' }).error
      ?.message,
  ])
  await eventually(() =>
    expect(hook.now).toEqual([
      expect.stringContaining('no function "nope"'),
      expect.stringContaining('returned no data'),
    ]),
  )
})
