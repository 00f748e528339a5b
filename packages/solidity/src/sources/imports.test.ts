import { join } from 'node:path'
import solc from 'solc'
import { keccak256, toHex, zeroHash } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { compileText, header, startChain } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { buildContracts, compile } from '../index.js'

const chain = await startChain()
afterAll(() => chain.close())

test("OpenZeppelin's AccessControl guards shielded state", async () => {
  const text = `import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
    contract Guarded is AccessControl {
      suint256 private secret;
      constructor() { _grantRole(DEFAULT_ADMIN_ROLE, msg.sender); }
      function set(suint256 value) external onlyRole(keccak256("SETTER")) { secret = value; }
    }`
  const { contracts } = await compileText(text, { root: import.meta.dirname })
  expect(Object.keys(contracts)).toEqual(['Guarded'])
  const guarded = await chain.deploy(contracts.Guarded)
  const [{ address }] = chain.devnode.accounts
  await expect(guarded.write('set', 5n)).rejects.toThrow('reverted')
  await guarded.write('grantRole', keccak256(toHex('SETTER')), address)
  await guarded.write('set', 5n)
  expect(await guarded.slot(1)).toEqual({ value: 5n, isPrivate: true })
  expect(await guarded.read('hasRole', zeroHash, address)).toBe(true)
  expect(await guarded.read('supportsInterface', '0x7965db0b')).toBe(true)
})

test('relative paths, node_modules and remappings.txt, with aliases and a cycle', async () => {
  const { root } = createProject({
    'app/remappings.txt': '\uFEFF# libraries\r\n\r\n  @vendor/ = ./lib/vendor/src\r\n',
    'app/lib/vendor/src/Purse.sol': `${header}struct Purse { uint8 tag; suint64 coins; } error Empty(suint64 coins);`,
    'node_modules/kit/Add.sol': `${header}import {Purse as P} from "@vendor/Purse.sol";
      library Add { function add(P storage p, suint64 n) internal { p.coins += n; } }`,
    'shared/Näme.sol': `${header}string constant NAME = "bank";`,
    'app/src/my types/Teller.sol': `${header}import "../Bank.sol"; interface Teller { function bank() external returns (Bank); }`,
    'app/src/Bank.sol': `${header}import "./my types/Teller.sol"; import "../../shared/Näme.sol"; import "kit/Add.sol" as Kit;
      import {Purse as Wallet, Empty, Empty as Broke} from "@vendor/Purse.sol";
      contract Bank {
        using Kit.Add for Wallet;
        Wallet wallet;
        function pay(suint64 n) external { wallet.add(n); Wallet memory copy = wallet; require(copy.coins > suint64(1), Empty(n)); }
        function fail() external pure { revert Broke(suint64(0)); }
      }`,
  })
  const { contracts } = await buildContracts({
    root: join(root, 'app'),
    inputs: ['src/Bank.sol'],
    out: 'out',
  })
  expect(Object.keys(contracts)).toEqual(['Bank', 'Teller'])
  const bank = await chain.deploy(contracts.Bank)
  await bank.write('pay', 7n)
  expect(await bank.slot(1)).toEqual({ value: 7n, isPrivate: true })
  expect(await bank.revertOf('fail')).toBe(
    keccak256(toHex('Empty(suint64)')).slice(0, 10).padEnd(74, '0'),
  )
})

test('an import by name brings in overloads that differ only in shielding', async () => {
  const sources = {
    'Tell.sol': `${header}function tell(uint8) pure returns (uint8) { return 1; } function tell(suint8) pure returns (uint8) { return 2; }`,
    'Teller.sol': `${header}import {tell} from "./Tell.sol";
      contract Teller { function both() external pure returns (uint8, uint8) { return (tell(0), tell(suint8(0))); } }`,
  }
  const teller = await chain.deploy((await compile({ sources })).contracts.Teller)
  expect(await teller.read('both')).toEqual([1, 2])
})

test('a library above the root is one file, whether it is imported by remapping or by a neighbour', async () => {
  const { root } = createProject({
    'app/remappings.txt': '@lib/=../lib/',
    'lib/deep/A.sol': `${header}import "../B.sol"; interface A is B {}`,
    'lib/B.sol': `${header}interface B {}`,
  })
  const text = 'import "@lib/deep/A.sol"; import "@lib/B.sol"; interface C is B, A {}'
  expect((await compileText(text, { root: join(root, 'app') })).contracts).toHaveProperty('C')
})

test('a missing import and a bad remapping are placed', async () => {
  await expect(compileText('import "./Gone.sol";')).rejects.toMatchObject({
    line: 3,
    column: 8,
    message: expect.stringContaining('Cannot find "Gone.sol"'),
  })
  const { root } = createProject({ 'remappings.txt': 'a=b\nnonsense\n' })
  await expect(compileText('', { root })).rejects.toMatchObject({ file: 'remappings.txt', line: 2 })
})

test('contracts that share a name are both kept', async () => {
  const text = `${header}contract Same { suint8 s; }`
  const { contracts } = await compile({ sources: { 'a/X.sol': text, './b/X.sol': text } })
  expect(Object.keys(contracts)).toEqual(['a/X.sol:Same', 'b/X.sol:Same'])
})

test.each([
  [{}, {}],
  [{ optimizer: { runs: 9 } }, { optimizer: { enabled: true, runs: 9 } }],
  [{ viaIR: true }, { viaIR: true }],
])('a plain source gives the bytecode of stock solc: %j', async (options, settings) => {
  const content = `${header}// suint256
    contract Plain { uint8 a; string s = unicode"sbool é"; function hkdf(uint8 x) public { a += x; } function f() external { hkdf(1); } }`
  const outputSelection = { '*': { '*': ['evm.bytecode.object'] } }
  const input = {
    language: 'Solidity',
    sources: { 'Plain.sol': { content } },
    settings: { evmVersion: 'prague', outputSelection, ...settings },
  }
  const stock = JSON.parse(solc.compile(JSON.stringify(input))).contracts['Plain.sol'].Plain
  const sources = {
    'Plain.sol': content,
    'Other.sol': `${header}import "./Plain.sol"; contract Other { sbool b; }`,
  }
  const { contracts } = await compile({ sources, ...options })
  expect(contracts.Plain.bytecode).toBe(`0x${stock.evm.bytecode.object}`)
})
