import { expect, test } from 'vitest'
import { aliceSecret, eventually, recordReady, startVault } from '../../test/vault.js'
import { useShieldedRead, useTransparentRead } from '../index.js'

test("wagmi's options are honoured or refused, and never answered from the cache", async () => {
  const { chain, vault, put, mine } = await startVault({ prompts: false })
  await put(0, aliceSecret)
  const asBob = { ...mine, account: chain.accounts[1] }
  const changes = { ...vault, functionName: 'changes' } as const
  const overridden = { ...changes, stateOverride: [] }
  const hook = await recordReady(chain, () =>
    [
      useShieldedRead(mine),
      useShieldedRead({ ...mine, chainId: 31337 }),
      useShieldedRead({ ...mine, chainId: 1 }),
      useShieldedRead(asBob),
      useTransparentRead(changes),
      useTransparentRead({ ...changes, chainId: 1 }),
      useTransparentRead(overridden),
    ].map(({ data, error }) => data ?? error?.name),
  )
  await eventually(() =>
    expect(hook.now).toEqual([
      aliceSecret,
      aliceSecret,
      'WrongChainError',
      'InvalidParameterError',
      1n,
      'WrongChainError',
      'InvalidParameterError',
    ]),
  )
})
