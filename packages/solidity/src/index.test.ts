import { expect, test } from 'vitest'
import * as entry from './index.js'

test('the exports', () => {
  expect(Object.keys(entry).sort()).toEqual([
    'CompileError',
    'buildContracts',
    'compile',
    'watchContracts',
  ])
})
