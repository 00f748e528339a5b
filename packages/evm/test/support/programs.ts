import fc from 'fast-check'
import { type Address, type Hex, size } from 'viem'
import { alice, at, carol } from '../../../devnode/test/support/node.js'
import { assemble, creationCode } from './bytecode.js'

// Random EVM programs. Each statement leaves the stack as it found it, and most results are folded
// into memory word 0, which programs log, store and return. So a wrong value anywhere shows.

export const contracts = [0, 1, 2, 3, 4].map(at)
export const slots = [0, 1, 2, 3]

/** Also an account that may delegate, a plain one, two that don't exist, and precompiles. */
export const addresses: Address[] = [...contracts, carol.address, alice.address, at(8), at(9)]
const address = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...contracts) },
  { weight: 2, arbitrary: fc.constantFrom(...addresses) },
  { weight: 1, arbitrary: fc.constantFrom(1, 2, 3, 4, 6, 9, 10) },
)

const fold = '32 MSTORE 64 0 KECCAK256 0 MSTORE'
const small = fc.nat(100)
const slot = fc.constantFrom(...slots)
const number = fc.oneof(
  fc.nat(300),
  fc.bigInt(0n, 2n ** 256n - 1n),
  fc.constantFrom(0n, 1n, 2n ** 255n, 2n ** 256n - 1n),
)
const anyOf = (names: string) => fc.constantFrom(...names.split(' '))
const join = (...parts: (string | fc.Arbitrary<unknown>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.join(' '))

const value = fc.oneof(
  join(number, number, anyOf('ADD MUL SUB DIV SDIV MOD SMOD EXP SIGNEXTEND LT GT SLT SGT EQ')),
  join(number, number, anyOf('AND OR XOR BYTE SHL SHR SAR')),
  join(number, number, number, anyOf('ADDMOD MULMOD')),
  join(number, number, 'DUP2 SWAP2', anyOf('ISZERO NOT'), 'SUB SUB'),
  anyOf('ADDRESS ORIGIN CALLER CALLVALUE CALLDATASIZE CODESIZE GASPRICE RETURNDATASIZE PUSH0'),
  anyOf('GAS PC MSIZE SELFBALANCE CHAINID NUMBER BASEFEE GASLIMIT COINBASE BLOBBASEFEE'),
  join(address, anyOf('BALANCE EXTCODESIZE EXTCODEHASH')),
  join(slot, anyOf('SLOAD TLOAD')),
  join(fc.nat(3000), anyOf('MLOAD CALLDATALOAD')),
)

const gas = fc.constantFrom(0, 2300, 30_000, 100_000, 'GAS')
const wei = fc.constantFrom(0, 0, 1, 10n ** 30n)
const call = fc.oneof(
  join('32 64 32 0', wei, address, gas, anyOf('CALL CALL CALLCODE'), fold, '64 MLOAD', fold),
  join('32 64 32 0', address, gas, anyOf('DELEGATECALL STATICCALL'), fold, '64 MLOAD', fold),
)

const write = join(fc.constantFrom(0, 0, 1, 2, '0 MLOAD'), slot, anyOf('SSTORE SSTORE TSTORE'))
const simple = fc.oneof(
  { weight: 3, arbitrary: join(value, fold) },
  { weight: 3, arbitrary: write },
  { weight: 2, arbitrary: call },
  { weight: 1, arbitrary: join('0 MLOAD', small, '0 LOG1') },
  { weight: 1, arbitrary: join(small, small, small, anyOf('MCOPY CALLDATACOPY CODECOPY')) },
)

const ending = fc.oneof(
  { weight: 8, arbitrary: fc.constant('32 0 RETURN') },
  { weight: 2, arbitrary: fc.constant('32 0 REVERT') },
  { weight: 1, arbitrary: join(address, 'SELFDESTRUCT') },
  {
    weight: 1,
    arbitrary: fc.constantFrom('INVALID', 'POP', '1 JUMP', '99 0 0 RETURNDATACOPY', ''),
  },
)

/** Some statements run twice in a loop, and some are skipped by a bit of the running hash. */
function toProgram(statement: fc.Arbitrary<string>, maxLength: number) {
  const item = fc.tuple(statement, fc.nat(5))
  return fc.array(item, { minLength: 1, maxLength, size: 'max' }).map((items) =>
    items
      .map(([code, shape], n) => {
        if (shape === 0) return `0 MLOAD 1 AND @skip${n} JUMPI ${code} skip${n}:`
        return shape === 1 ? `2 top${n}: ${code} 1 SWAP1 SUB DUP1 @top${n} JUMPI POP` : code
      })
      .join(' '),
  )
}

const toRuntime = (body: fc.Arbitrary<string>) =>
  join('0 CALLDATALOAD 0 MSTORE', body, ending).map(assemble)

const creation = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(toRuntime(toProgram(simple, 3)), toProgram(simple, 2))
      .map(([runtime, before]) => creationCode(runtime, before)),
  },
  { weight: 1, arbitrary: toRuntime(toProgram(simple, 2)) },
  { weight: 1, arbitrary: fc.constantFrom<Hex>('0x', creationCode('0xef00')) },
)

function inMemory(code: Hex) {
  const words = code.slice(2).match(/.{1,64}/g) ?? []
  return words.map((word, n) => `0x${word.padEnd(64, '0')} ${128 + n * 32} MSTORE`).join(' ')
}

/** Creates a child and calls it, so that it may destroy itself in the same transaction. */
const spawn = fc.tuple(creation, wei, fc.boolean()).map(([code, amount, isSalted]) => {
  const create = `${size(code)} 128 ${amount} ${isSalted ? 'CREATE2' : 'CREATE'}`
  const ask = `32 64 32 0 0 0 TLOAD 60000 CALL ${fold}`
  return `${inMemory(code)} ${isSalted ? 1 : ''} ${create} 0 TSTORE ${ask} 0 TLOAD EXTCODEHASH ${fold}`
})

export const runtime = toRuntime(
  join(toProgram(fc.oneof({ weight: 9, arbitrary: simple }, { weight: 1, arbitrary: spawn }), 9)),
)

export const transaction = fc.record({
  type: fc.constantFrom('legacy', 'eip2930', 'eip1559', 'eip1559', 'eip7702'),
  to: fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...contracts, carol.address) },
    { weight: 1, arbitrary: fc.constantFrom(at(8), undefined, undefined) },
  ),
  code: creation,
  data: fc.uint8Array({ maxLength: 100, size: 'max' }),
  value: fc.constantFrom(0n, 0n, 5n),
  gas: fc.constantFrom(90_000n, 400_000n, 1_000_000n),
  warm: fc.subarray(contracts, { maxLength: 2 }),
  delegate: fc.constantFrom<Address>(...contracts, `0x${'0'.repeat(40)}`),
  isStaleAuthorization: fc.nat(4).map((n) => n === 0),
})
