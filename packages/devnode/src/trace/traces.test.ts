import { portableCurve } from '@shieldkit/evm/internal'
import { expect, test } from 'vitest'
import { word } from '../../../evm/test/support/bytecode.js'
import { Chain } from '../chain/chain.js'
import { createGenesis } from '../chain/genesis.js'
import { Ledger } from '../chain/ledger.js'
import { networks } from '../networks/index.js'
import { resolveOptions } from '../options.js'
import { limits } from '../policy/limits.js'
import { Traces } from './traces.js'

test('the oldest traces go first, and the activity keeps its numbers', () => {
  const traces = new Traces()
  const receipts = Array.from({ length: 2500 }, (_, at) => ({
    transaction: { hash: word(at) },
    gasUsed: 1n,
  }))
  const large = { call: { input: 'x'.repeat(limits.tracesBytes / 2000) } } as never
  for (const receipt of receipts) {
    traces.set(receipt, large)
    traces.onMined([receipt])
  }
  expect(traces.get(receipts[400] as never)).toBeNull()
  expect(traces.get(receipts[800] as never)).toEqual(large)
  expect(traces.getActivity(2498)).toEqual({ ids: [word(2498), word(2499)], next: 2500 })
})

test.each([true, false])('with public: %s, a chain records only if it is not', async (isPublic) => {
  const config = await resolveOptions({ public: isPublic, networkKey: word(7) })
  const network = networks.seismic.create(config, portableCurve)
  const ledger = new Ledger(undefined, [createGenesis(config, network)])
  expect(new Chain(config, network, ledger, portableCurve).traces === undefined).toBe(isPublic)
})
