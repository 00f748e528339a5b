import { expect, test } from 'vitest'
import * as main from './index.js'
import * as server from './server/index.js'
import * as worker from './worker/index.js'

test('the exports of each entry', () => {
  expect(Object.keys(main).sort()).toEqual(['createDevnode', 'deployArtifact'])
  expect(Object.keys(server)).toEqual(['serve'])
  expect(Object.keys(worker).sort()).toEqual(['createWorkerDevnode', 'deployArtifact'])
})
