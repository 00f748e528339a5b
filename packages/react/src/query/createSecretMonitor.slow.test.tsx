import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act } from '@testing-library/react'
import { numberToHex } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import { startDiary } from '../../test/diary.js'
import { intercept, lagBehind } from '../../test/endpoint.js'
import {
  afterNextBlock,
  eventually,
  recordReady,
  startVault,
  vaultDeployment,
} from '../../test/vault.js'
import { useShieldedRead, useShieldedWrite } from '../index.js'

const fresh = { isStale: false, needsSignature: false }
const stale = { isStale: true, needsSignature: true }

/** A wallet that prompts has revealed 50. */
async function reveal({ watch = true } = {}) {
  const started = await startVault()
  const { chain, put, mine } = started
  await put(0, 50n)
  const hook = await recordReady(chain, () => useShieldedRead({ ...mine, watch }))
  await act(() => hook.now.refetch())
  const shows = (state: object) => eventually(() => expect(hook.now).toMatchObject(state))
  await shows({ data: 50n, ...fresh })
  const mineBlocks = (count: number) =>
    chain.node.request({ method: 'anvil_mine', params: [numberToHex(count)] })
  /** The second poll begins after the first one's check has ended. */
  async function settle() {
    for (const _ of [1, 2]) await afterNextBlock(chain, hook)
  }
  return { ...started, hook, shows, mineBlocks, settle }
}

describe('a watched secret that only a prompt could refresh', () => {
  test('turns stale on a transaction to its contract, and on nothing else', async () => {
    const { chain, hook, put, shows, settle } = await reveal()
    const other = await chain.deploy(vaultDeployment)
    await (await chain.getWalletClient(1)).writeContract({ ...other, functionName: 'touch' })
    await settle()
    expect(hook.now).toMatchObject(fresh)

    await put(0, 70n)
    await shows({ data: 50n, ...stale })
    expect(chain.promptCount).toBe(1)
    await act(() => hook.now.refetch())
    await settle()
    expect(hook.now).toMatchObject({ data: 70n, ...fresh })
  })

  test('turns stale when a burst of blocks hides the transaction', async () => {
    const { chain, put, shows, mineBlocks } = await reveal()
    chain.setNodeReachable(false)
    await mineBlocks(9)
    await put(0, 70n)
    await mineBlocks(20)
    chain.setNodeReachable(true)
    await shows(stale)
  })

  test('turns stale on a log alone, with few requests however many blocks come', async () => {
    const { chain, diary, write } = await startDiary({ chain: devnet })
    const hook = await recordReady(chain, () =>
      useShieldedRead({ ...diary, functionName: 'mine', watch: true }),
    )
    await act(() => hook.now.refetch())
    chain.setNodeReachable(false)
    await write(0, 7n)
    await chain.node.request({ method: 'anvil_mine', params: [numberToHex(1000)] })
    const { mock } = vi.spyOn(chain.node, 'request')
    chain.setNodeReachable(true)
    await eventually(() => expect(hook.now).toMatchObject(stale))
    expect(mock.calls.filter(([{ params }]) => Object(params)[0] !== 'latest').length).toBeLessThan(
      8,
    )
  })

  test('turns stale for a change that came before it was watched', async () => {
    const { chain, put, mine } = await startVault()
    await put(0, 50n)
    let watch = false
    const hook = await recordReady(chain, () => useShieldedRead({ ...mine, watch }))
    await act(() => hook.now.refetch())
    await put(0, 70n)
    await afterNextBlock(chain, hook)
    expect(hook.now).toMatchObject(fresh)
    watch = true
    hook.rerender()
    await eventually(() => expect(hook.now).toMatchObject({ data: 50n, ...stale }))
  })

  test("stays fresh through the app's own write that names other reads", async () => {
    const { chain, vault } = await startVault()
    const plus = (extra: bigint) =>
      ({ ...vault, functionName: 'minePlus', args: [extra], watch: true }) as const
    const hook = await recordReady(chain, () => ({
      one: useShieldedRead(plus(1n)),
      two: useShieldedRead(plus(2n)),
      writer: useShieldedWrite(vault),
    }))
    await act(() => Promise.all([hook.now.one.refetch(), hook.now.two.refetch()]))
    const invalidates = [{ functionName: 'minePlus', args: [2] }] as const
    await act(() => hook.now.writer.writeAsync({ functionName: 'touch', invalidates }))
    for (const _ of [1, 2]) await afterNextBlock(chain, hook)
    expect(hook.now).toMatchObject({ one: fresh, two: stale })
  })

  test('is not disturbed by a node that is behind', async () => {
    const { chain, hook, mineBlocks, settle } = await reveal()
    await mineBlocks(3)
    await settle()
    const lag = intercept(chain, lagBehind(1n))
    await eventually(() => expect(lag.count('eth_getBlockByNumber')).toBeGreaterThan(8))
    lag.end()
    await settle()
    expect(hook.now).toMatchObject({ data: 50n, ...fresh })
  })
})

describe('a secret leaves the screen', () => {
  test.each([true, false])('when its chain is reset (watch: %s)', async (watch) => {
    const { chain, shows, mineBlocks } = await reveal({ watch })
    await chain.node.request({ method: 'anvil_reset' })
    // A new chain may be longer than the old one by the time that the page looks.
    if (!watch) await mineBlocks(10)
    await shows({ data: undefined, needsSignature: true })
    expect(chain.promptCount).toBe(1)
  })

  test.each([devnet, tenDevnet])('of a silent signer too, on $name', async (definition) => {
    const { chain, diary, write } = await startDiary({ chain: definition, prompts: false })
    await write(0, 50n)
    const hook = await recordReady(chain, () =>
      useShieldedRead({ ...diary, functionName: 'mine', watch: true }),
    )
    await eventually(() => expect(hook.now.data).toBe(50n))
    await afterNextBlock(chain, hook)
    await chain.node.request({ method: 'anvil_reset' })
    await eventually(() => expect(hook.now).toMatchObject({ data: undefined, isError: true }))
  })
})
