import { expect, test } from 'vitest'
import { entries } from '../scripts/workspace.mjs'
import first from './fixtures/exports-8cd78dc.json' with { type: 'json' }
import second from './fixtures/exports-ef1bfe4.json' with { type: 'json' }
import { readExports } from './support/exports.js'

// A released name is a promise. Never edit the fixture: add one for each new release.
const released = Object.entries({ '8cd78dc': first, ef1bfe4: second }).flatMap(([commit, all]) =>
  Object.entries(all).map((entry) => [commit, ...entry]),
)

test.for(released)('what %s released in %s is still exported', ([, specifier, before]) => {
  const entry = entries.find((each) => each.specifier === specifier)
  const { values, types } = readExports(entry.source)
  expect(before.values.length + before.types.length).toBeGreaterThan(0)
  expect(before.values.filter((name) => !values.includes(name))).toEqual([])
  expect(before.types.filter((name) => ![...types, ...values].includes(name))).toEqual([])
})
