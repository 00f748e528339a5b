import { expect, test } from 'vitest'
import { header } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { Builder, findSourceLine } from '../internal.js'

// Each marked line pushes a constant of its own, which shows where its code is.
const sources = (s) => ({
  'src/Base.sol': `${header}contract Base {
    ${s}uint256 kept; // é
    constructor() { kept = ${s}uint256(0xaaaa01); }
    function base() internal view { require(uint256(kept) != 0xaaaa02); }
  }`,
  'src/Main.sol': `${header}import "./Base.sol";
  contract Main is Base {
    uint256 immutable made = block.number;
    function set(${s}uint256 v) external {
      kept += v;
      base();
      assembly { ${s ? 'c' : 's'}store(kept.slot, add(${s ? 'c' : 's'}load(kept.slot), 1)) }
      kept = ${s}uint256(made + 0xaaaa03);
    }
  }`,
})

test.each([
  ['plain', '', false],
  ['shielded', 's', false],
  ['shielded and optimised', 's', true],
])('a program counter maps to its line: %s', async (_, s, optimizer) => {
  const { root } = createProject(sources(s))
  const build = async (sourceMaps) =>
    (await new Builder().build({ root, inputs: ['src'], out: 'out', optimizer, sourceMaps }))
      .contracts.Main
  const { sourceMaps, ...main } = await build(true)
  const lineOf = (part, constant) =>
    findSourceLine(sourceMaps[part], main[part].indexOf(`62${constant}`) / 2 - 1)
  expect([
    lineOf('bytecode', 'aaaa01'),
    lineOf('deployedBytecode', 'aaaa02'),
    lineOf('deployedBytecode', 'aaaa03'),
  ]).toEqual([
    { file: 'src/Base.sol', line: 5 },
    { file: 'src/Base.sol', line: 6 },
    { file: 'src/Main.sol', line: 10 },
  ])
  expect(sourceMaps.deployedBytecode.files.toSorted()).toEqual(['src/Base.sol', 'src/Main.sol'])
  // The code starts with the dispatcher, which has no line.
  expect(findSourceLine(sourceMaps.deployedBytecode, 0)).toBeUndefined()
  expect(main).toEqual(await build(false))
})

test('a plain contract is also given with the code that it has inside a shielded one', async () => {
  const { root } = createProject({
    'src/Plain.sol': `${header}contract Inner {} contract Plain { Inner inner = new Inner(); }`,
    'src/Maker.sol': `${header}import "./Plain.sol"; contract Maker { sbool b; Plain p = new Plain(); }`,
  })
  const built = await new Builder().build({ root, inputs: ['src'], out: 'out', sourceMaps: true })
  const { bytecode, embedded } = built.artifacts.find(({ name }) => name === 'Maker')
  expect(embedded.map(({ name }) => name)).toEqual(['Plain', 'Inner'])
  for (const each of embedded) expect(bytecode).toContain(each.bytecode.slice(2))
})
