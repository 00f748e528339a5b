import { expect, test } from 'vitest'
import { findLayerViolations, readImports } from '../../../test/support/imports.js'

/** From the lowest to the highest. A file may import from its own layer and from those before it. */
const layers = [
  ['errors.ts', 'accounts.ts', 'mnemonic.ts', 'config.ts', 'emitter.ts'],
  ['defaultLog.ts', 'getFields.ts', 'randomHex.ts', 'toRpcError.ts', 'generated/'],
  ['policy/'],
  ['trace/'],
  ['chain/'],
  ['storage/'],
  ['rpc/'],
  ['networks/network.ts'],
  ['networks/seismic/', 'networks/ten/'],
  ['networks/defaults.ts', 'networks/index.ts'],
  ['options.ts', 'startNode.ts', 'provider.ts', 'createDevnode.ts', 'deploy/'],
  ['server/', 'worker/'],
  ['cli/', 'index.ts', 'internal.ts'],
]

const { graph, cycles } = readImports(import.meta.dirname)

test('no files import each other in a cycle, even for types', () => {
  expect(graph.get('startNode.ts')).toContain('networks/index.ts')
  expect(cycles).toEqual([])
})

test('no import goes up the layers', () => {
  expect(findLayerViolations(graph, layers)).toEqual([])
})

test('neither network imports the other', () => {
  for (const order of [
    ['networks/seismic/', 'networks/ten/'],
    ['networks/ten/', 'networks/seismic/'],
  ]) {
    const split = layers.flatMap((layer) =>
      layer.includes('networks/ten/') ? order.map((folder) => [folder]) : [layer],
    )
    expect(findLayerViolations(graph, split)).toEqual([])
  }
})
