import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProject } from '../../test/support/project.js'
import { compile } from '../compile.js'
import { collectSources, withImports } from './collectSources.js'
import { parseRemappings } from './remappings.js'
import { trimForgeStd } from './trimForgeStd.js'

const ours = new URL('../../contracts/forge-std/', import.meta.url)

function collect(text, files = {}, remappings = '') {
  const { root } = createProject(files)
  const options = { root, remappings: parseRemappings(remappings, 'remappings') }
  return collectSources({ 'A.t.sol': text }, options).all
}

describe('which forge-std an import leads to', () => {
  const resolve = (path, ...project) => collect(`import "${path}";`, ...project)[1].text
  const submodule = 'forge-std/=lib/forge-std/src/'

  test.each([
    ['none', 'forge-std/Test.sol', {}, ''],
    ['none, by its path on npm', 'forge-std/src/Test.sol', {}, ''],
    ['an empty submodule', 'forge-std/Test.sol', { 'lib/forge-std/.git': '' }, submodule],
  ])('ours, if the project has %s', (_, ...given) => {
    expect(resolve(...given)).toBe(readFileSync(new URL('Test.sol', ours), 'utf8'))
  })

  test.each([
    ['lib/forge-std/src', submodule],
    ['lib/forge-std/src', ''],
    ['node_modules/forge-std/src', ''],
    ['vendor/std', 'forge-std/=vendor/std/'],
  ])('the copy in %s, and never a mix (remapping: "%s")', (folder, remapping) => {
    const files = { [`${folder}/Test.sol`]: '// own' }
    expect(resolve('forge-std/Test.sol', files, remapping)).toBe('// own')
    expect(() => resolve('forge-std/Script.sol', files, remapping)).toThrow('Cannot find')
  })
})

describe('what a test file does not use', () => {
  const inTest = (body, rest = '') => `// SPDX-License-Identifier: MIT
    pragma solidity ^0.8.13;
    import "forge-std/Test.sol";
    contract A is Test { function test_a() public { vm.roll(1); ${body} } ${rest} }`

  test('is left out, and every line stays where it was', () => {
    const [file, ...imports] = collect(inTest('console.log("a", true);'))
    const trimmed = withImports(trimForgeStd([file])).slice(1)
    const text = trimmed.map((source) => source.text).join('')
    expect(text.match(/function log\(/g)).toHaveLength(5)
    expect(text).not.toContain('assertEq')
    const lineLengths = (sources) => sources.map((s) => s.text.split('\n').map((l) => l.length))
    expect(lineLengths(trimmed)).toEqual(lineLengths(imports))
  })

  test('does not include what is reached in a roundabout way', async () => {
    const body = `string memory s = "a"; s.log(true, true); assertEq({a: true, b: true});
      function(uint256) f = rewind; f(uint32(Vm.warp.selector)); targetContract(makeAddr("(,"));`
    const rest = `using console for string;
      function boundPrivateKey(uint256 key) internal pure override returns (uint256) { return key; }`
    const { contracts, warnings } = await compile({ sources: { 'A.t.sol': inTest(body, rest) } })
    expect(warnings).toEqual([])
    expect(Object.keys(contracts.A.methodIdentifiers).sort()).toEqual([
      'IS_TEST()',
      'failed()',
      'targetContracts()',
      'test_a()',
    ])
  })

  test('does not change the error for a wrong call', async () => {
    const sources = { 'A.t.sol': inTest('vm.warp(1, 2);') }
    await expect(compile({ sources })).rejects.toThrow('2 arguments given but expected 1')
  })
})

test('all of our forge-std compiles with no warning', async () => {
  const names = readdirSync(ours, { recursive: true }).filter((name) => name.endsWith('.sol'))
  const sources = Object.fromEntries(names.map((n) => [n, readFileSync(new URL(n, ours), 'utf8')]))
  const { contracts, warnings } = await compile({ sources })
  expect(warnings).toEqual([])
  expect(Object.keys(contracts)).toEqual(expect.arrayContaining(['Test', 'Script', 'Vm']))
})
