import { expect, test } from 'vitest'
import { eventually, failRequests, record, startVault } from '../../test/vault.js'
import * as main from '../index.js'
import * as compat from './index.js'

test("the provider's error is an Error here, and a string in the main entry", async () => {
  const { chain, vault } = await startVault()
  failRequests(chain, 'seismic_getTeePublicKey', new Error('No key.'))
  const hook = record(chain, () => ({
    main: main.useShieldedContract(vault),
    compat: compat.useShieldedContract(vault),
  }))
  await eventually(() => expect(hook.now.main.error).toEqual(expect.any(String)))
  expect(hook.now.compat.error).toEqual(new Error(`${hook.now.main.error}`))
})
