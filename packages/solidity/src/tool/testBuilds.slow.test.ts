import { keccak256 } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { header, safe, startChain } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { Builder } from './Builder.js'
import { readCache } from './cache.js'

const chain = await startChain()
afterAll(() => chain.close())

const isTest = (name) => name.startsWith('test/')
const build = (root, more) =>
  new Builder().build({
    root,
    inputs: ['.'],
    out: 'out',
    cacheOnly: true,
    sourceMaps: true,
    allArtifacts: true,
    isTest,
    ...more,
  })

const vault = (body, helper = '1') => `${header}contract Vault {
  suint256[] kept; uint256 immutable start;
  constructor(uint256 given) { start = given; }
  function list() internal view returns (suint256[] storage) { return kept; }
  function read() public view virtual returns (uint256) { ${body} }
}
function helper() pure returns (uint256) { return ${helper}; }`

const files = {
  'src/Vault.sol': vault('return start;'),
  'src/Café.sol': `${header}contract Vault { function read() external pure returns (uint256) { return 500; } }`,
  'test/Vault.t.sol': `${header}import {Vault, helper} from "../src/Vault.sol";
    import {Vault as Other} from "../src/Café.sol";
    contract Maker {
      uint256 immutable start;
      constructor(uint256 given) { start = given + new Vault(1).read(); }
      function make() external returns (Vault) { return new Vault{salt: 0}(start); }
    }
    contract VaultTest {
      Vault first = new Vault(7);
      uint256 public sum;
      function run() external { sum = first.read() + new Maker(20).make().read() + new Other().read() + helper(); }
      function hashes() external pure returns (bytes32, bytes32) {
        return (keccak256(type(Vault).creationCode), keccak256(type(Other).runtimeCode));
      }
    }`,
  'test/Harness.t.sol': `${header}import {Vault as Base} from "../src/Vault.sol"; contract Harness is Base(3) {}`,
}

async function runTest({ contracts }) {
  const deployed = await chain.deploy(contracts.VaultTest)
  await deployed.write('run')
  expect(await deployed.read('hashes')).toEqual([
    keccak256(contracts['src/Vault.sol:Vault'].bytecode),
    keccak256(contracts['src/Café.sol:Vault'].deployedBytecode),
  ])
  return deployed.read('sum')
}

test('a test gets the new code of an edited function, and is compiled only if it has that code', async () => {
  const { root, write } = createProject(files)
  expect(await runTest(await build(root))).toBe(7n + 21n + 500n + 1n)

  write('src/Vault.sol', vault('uint256 twice = start * 2; return twice;'))
  const edited = await build(root)
  expect(edited.compiled).toEqual(['src/Vault.sol', 'test/Harness.t.sol'])
  expect(await runTest(edited)).toBe(14n + 44n + 500n + 1n)
  expect(await (await chain.deploy(edited.contracts.Harness)).read('read')).toBe(6n)
  expect((await build(root, { out: 'clean' })).artifacts).toEqual(edited.artifacts)

  write('src/Vault.sol', vault('uint256 twice = start * 2; return twice;', '2'))
  expect(await runTest(await build(root))).toBe(14n + 44n + 500n + 2n)
})

test("a created contract's library is linked inside the test", async () => {
  const { root } = createProject({
    'src/User.sol': `${header}library Sum { function add(uint256 a) external pure returns (uint256) { return a + 1; } }
      contract User { sbool s; function get() external pure returns (uint256) { return Sum.add(1); } }`,
    'test/User.t.sol': `${header}import "../src/User.sol";
      contract UserTest { uint256 public sum; function run() external { sum = Sum.add(new User().get()); } }`,
  })
  const { Sum, UserTest } = (await build(root)).contracts
  const libraries = { 'src/User.sol:Sum': (await chain.deploy(Sum)).address }
  const deployed = await chain.deploy(UserTest, { libraries })
  await deployed.write('run')
  expect(await deployed.read('sum')).toBe(3n)
})

test('only the selected files and their imports are compiled, and the rest of the cache is kept', async () => {
  const { root } = createProject({
    'src/A.sol': safe('a'),
    'src/B.sol': safe('b'),
    'test/A.t.sol': `${header}import "../src/A.sol";`,
  })
  const only = (wanted) => ({ select: ({ name }) => name === wanted })
  expect((await build(root, only('test/A.t.sol'))).compiled).toEqual(['src/A.sol', 'test/A.t.sol'])
  expect((await build(root, only('src/B.sol'))).compiled).toEqual(['src/B.sol'])
  expect((await build(root)).compiled).toEqual([])
})

test('a file is on the disk as soon as it is compiled, in case the process is ended', async () => {
  const { root } = createProject({ 'src/A.sol': safe('a'), 'src/B.sol': safe('b') })
  const saved = []
  await build(root, { onProgress: () => saved.push(readCache(`${root}/out`).entries.size) })
  expect(saved.slice(0, 2)).toEqual([0, 1])
})
