import { expect, test } from 'vitest'
import { clientNames, measureAddition } from '../test/bundle.js'
import { measureCost } from '../test/cost.js'
import * as shielded from './index.js'

test('a wallet: one prompt and two round trips, for a write or a read', async () => {
  const cost = { prompts: 1, roundTrips: 2 }
  const measured = await measureCost(shielded, { prompting: true })
  expect(measured).toEqual({ write: cost, read: cost, landed: 10 })
})

test('a private key: three round trips for a write, and one for a read', async () => {
  expect(await measureCost(shielded, { prompting: false })).toEqual({
    write: { prompts: 0, roundTrips: 3 },
    read: { prompts: 0, roundTrips: 1 },
    landed: 10,
  })
})

test('the clients and contracts add at most 34 kB to a page that has viem', async () => {
  const bytes = await measureAddition('./src/index.ts', clientNames)
  expect(bytes).toBeLessThanOrEqual(34_000)
  expect(bytes).toBeGreaterThan(5000)
})

test('a function brings only what it needs', async () => {
  const bytes = await measureAddition('./src/index.ts', ['txExplorerUrl', 'treadContract'])
  expect(bytes).toBeLessThan(7000)
})
