import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { writeFiles } from '../../cli/test/project.js'

/** Two values of each type. Among numbers the first is the lower. */
const samples = {
  bool: ['false', 'true'],
  uint256: ['100', '110'],
  int256: ['-110', '-100'],
  address: ['address(0xa11ce)', 'address(0xb0b)'],
  bytes32: ['"a"', '"b"'],
  string: ['"a"', '"b"'],
  bytes: ['hex"01"', 'hex"0100"'],
}

/** For each overload of each assertion, arguments with which it holds and some with which it fails. */
function listAssertions() {
  const cases: [name: string, holds: string, fails: string][] = [
    ['assertTrue', 'true', 'false'],
    ['assertFalse', 'false', 'true'],
  ]
  for (const [type, values] of Object.entries(samples)) {
    const [a, b] = values.map((value) => `${type}(${value})`)
    const pairs = [
      [`${a}, ${a}`, `${a}, ${b}`],
      [`${type}List(${a}), ${type}List(${a})`, `${type}List(${a}), ${type}List(${b})`],
    ]
    for (const [same, other] of pairs)
      cases.push(['assertEq', same, other], ['assertNotEq', other, same])
    if (!type.endsWith('int256')) continue
    const [[same, rising], falling] = [pairs[0], `${b}, ${a}`]
    const outer = type === 'int256' ? rising : falling
    const numeric: typeof cases = [
      ['assertGt', falling, same],
      ['assertGe', same, rising],
      ['assertLt', rising, same],
      ['assertLe', same, falling],
      ['assertApproxEqAbs', `${rising}, 10`, `${rising}, 9`],
      ['assertApproxEqRel', `${outer}, 0.1e18`, `${outer}, 0.1e18 - 1`],
    ]
    cases.push(...numeric, ['assertApproxEqRel', `${type}(0), 0, 0`, `${a}, 0, 1e20`])
    numeric.push(['assertEq', same, rising], ['assertNotEq', rising, same])
    for (const [name, holds, fails] of numeric)
      cases.push([`${name}Decimal`, `${holds}, 2`, `${fails}, 2`])
  }
  return cases
}

function writeAssertionSuite() {
  const lists = Object.keys(samples).map((type) => {
    const item = /^(string|bytes)$/.test(type) ? `${type} memory` : type
    return `function ${type}List(${item} last) pure returns (${type}[] memory list) { list = new ${type}[](2); list[1] = last; }`
  })
  const tests = listAssertions().flatMap(([name, holds, fails], index) => {
    const head = `function test_${index}_${name}`
    return [
      `${head}() public pure { vm.${name}(${holds}); vm.${name}(${holds}, "why"); ${name}(${holds}); ${name}(${holds}, "why"); }`,
      `${head}_mustFail() public pure { ${name}(${fails}); }`,
      `${head}_mustFail_withMessage() public pure { ${name}(${fails}, "why"); }`,
    ]
  })
  const head =
    '// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\nimport "forge-std/Test.sol";'
  return [head, ...lists, 'contract AssertionTest is Test {', ...tests, '}'].join('\n')
}

const env = `
SUITE_BOOL=true
SUITE_BOOLS=true,0
export SUITE_UINT=0x10
SUITE_UINTS="1, 2"
SUITE_INT=-3
SUITE_INTS=-1,1
SUITE_ADDRESS=0x7e5f4552091a69125d5dfcb7b8c2659029395bdf
SUITE_ADDRESSS=0x7e5f4552091a69125d5dfcb7b8c2659029395bdf
SUITE_WORD=0x${'ab'.repeat(32)}
SUITE_WORDS=0x${'cd'.repeat(32)}
SUITE_BYTE=0x0aff
SUITE_BYTES=0x01,0x
SUITE_TEXT=hello
SUITE_TEXTS="a, b c"
SUITE_EMPTY=
SUITE_QUOTED="a # b"
SUITE_LITERAL='\${SUITE_TEXT}'
SUITE_JOINED=\${SUITE_TEXT}/there
SUITE_REMARK=a # b
`

/** Fills a folder with the project whose tests call every cheatcode. */
export function writeCheatcodeSuite(root: string) {
  cpSync(new URL('fixtures/cheatcodes', import.meta.url), root, { recursive: true })
  writeFiles(root, {
    '.env': env,
    'test/Assertions.t.sol': writeAssertionSuite(),
    'data/note.txt': 'hello\r\n',
    'data/blob': Buffer.from([0, 255]),
    'data/closed/key.txt': 'secret',
    'data-old/note.txt': 'secret',
    'private/key.txt': 'secret',
    'scratch/a': '',
  })
  symlinkSync('../private', join(root, 'data/out'))
  symlinkSync('note.txt', join(root, 'data/in'))
}
