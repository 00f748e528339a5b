import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import * as peer from 'seismic-viem'
import { expect, test } from 'vitest'
import { readExports } from '../../../../test/support/exports.js'
import * as main from '../index.js'
import * as compat from './index.js'

const peerFolder = dirname(createRequire(import.meta.url).resolve('seismic-viem/package.json'))

/** What 3.0.1 has and 1.1.2, which is the newest that can be installed, does not. */
const addedInVersion3 = [
  'AesKeyDomain',
  'callRpcSchema',
  'createSeismicTestnet',
  'decryptRevertError',
  'estimateGasRpcSchema',
  'parseFaucetResponseHash',
  'parseMinBalance',
  'seismicRpcSchema',
  'encodeAuthorizationList',
  'hasShieldedParams',
  'parseEncryptedData',
  'transparentReadContract',
  'transparentWriteContract',
]

test('it has every value of seismic-viem, of the same kind', () => {
  expect(Object.keys(peer).length).toBeGreaterThan(60)
  const kinds = (module) => Object.keys(peer).map((name) => `${name}: ${typeof module[name]}`)
  expect(kinds(compat)).toEqual(kinds(peer))
  expect(addedInVersion3.filter((name) => !(name in compat))).toEqual([])
})

test('it has every type of seismic-viem', () => {
  const theirs = readExports(join(peerFolder, 'dist/_types/index.d.ts'))
  const ours = readExports(join(import.meta.dirname, 'index.ts'))
  expect(theirs.types.length).toBeGreaterThan(30)
  const added = ['BlockParams', 'Elements', 'SecurityParams', 'TxSerializer'].map(
    (name) => `Seismic${name}`,
  )
  expect(
    [...theirs.types, ...added, 'TxSeismic'].filter((name) => !ours.types.includes(name)),
  ).toEqual([])
})

test("it has the main entry's values too", () => {
  expect(Object.keys(main).filter((name) => !(name in compat))).toEqual([])
})
