import { expect, test } from 'vitest'
import * as main from './index.js'
import * as protocol from './protocol/index.js'
import * as ten from './ten/index.js'

test('the exports of the main entry', () => {
  expect(Object.keys(main).sort()).toMatchSnapshot()
})

test('the exports of /protocol', () => {
  expect(Object.keys(protocol).sort()).toMatchSnapshot()
})

test('the exports of /ten', () => {
  expect(Object.keys(ten).sort()).toMatchSnapshot()
})
