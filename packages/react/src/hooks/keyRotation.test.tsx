import { act } from '@testing-library/react'
import { expect, test } from 'vitest'
import { aliceSecret, eventually, recordReady, startVault } from '../../test/vault.js'
import { useShieldedRead, useShieldedWrite } from '../index.js'

test('a mounted app reads and writes on after the network key has changed', async () => {
  const { chain, vault, mine } = await startVault({ devnode: { profile: 'next', blockTime: 0 } })
  const hook = await recordReady(chain, () => ({
    read: useShieldedRead(mine),
    write: useShieldedWrite({ ...vault, functionName: 'put' }),
  }))
  const rotate = () => chain.node.request({ method: 'shieldkit_rotateNetworkKey' })
  await rotate()
  await act(() => hook.now.write.writeAsync({ args: [aliceSecret] }))
  await rotate()
  await act(() => hook.now.read.refetch())
  await eventually(() => expect(hook.now.read.data).toBe(aliceSecret))
})
