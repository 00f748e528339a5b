import { act } from '@testing-library/react'
import { expect, test } from 'vitest'
import { useReadContract, useReadContracts } from 'wagmi'
import {
  eventually,
  recordReady,
  startVault,
  untilIdle,
  vaultDeployment,
} from '../../test/vault.js'
import { useShieldedWrite, useTransparentRead } from '../index.js'

test("a write refreshes its contract's reads, or those that it names, wagmi's too", async () => {
  const { chain, vault } = await startVault({ prompts: false })
  const other = await chain.deploy(vaultDeployment)
  const plus = (extra: bigint) =>
    ({ ...vault, functionName: 'changesPlus', args: [extra] }) as const
  const hook = await recordReady(chain, () => ({
    writer: useShieldedWrite({ ...vault, functionName: 'touch' }),
    values: [
      useTransparentRead(plus(10n)).data,
      useTransparentRead(plus(20n)).data,
      useReadContract(plus(10n)).data,
      useReadContracts({ contracts: [plus(20n)] }).data?.[0].result,
      useTransparentRead({ ...other, functionName: 'changes' }).data,
    ],
  }))
  async function shows(values: bigint[]) {
    await untilIdle(chain)
    await eventually(() => expect(hook.now.values).toEqual(values))
  }
  await shows([10n, 20n, 10n, 20n, 0n])
  await (await chain.getWalletClient(1)).writeContract({ ...other, functionName: 'touch' })

  const { writeAsync } = hook.now.writer
  await act(() => writeAsync())
  await shows([11n, 21n, 11n, 21n, 0n])
  await act(() => writeAsync({ invalidates: [{ functionName: 'changesPlus', args: [10n] }] }))
  await shows([12n, 21n, 12n, 21n, 0n])
  await act(() => writeAsync({ invalidates: [{ address: other.address }] }))
  await shows([12n, 21n, 12n, 21n, 1n])
})
