import { type Address, concatHex, type Hex, numberToHex, size } from 'viem'

const table = `00 STOP ADD MUL SUB DIV SDIV MOD SMOD ADDMOD MULMOD EXP SIGNEXTEND
10 LT GT SLT SGT EQ ISZERO AND OR XOR NOT BYTE SHL SHR SAR
20 KECCAK256
30 ADDRESS BALANCE ORIGIN CALLER CALLVALUE CALLDATALOAD CALLDATASIZE CALLDATACOPY CODESIZE CODECOPY
3a GASPRICE EXTCODESIZE EXTCODECOPY RETURNDATASIZE RETURNDATACOPY EXTCODEHASH
40 BLOCKHASH COINBASE TIMESTAMP NUMBER PREVRANDAO GASLIMIT CHAINID SELFBALANCE BASEFEE BLOBHASH
4a BLOBBASEFEE TIMESTAMP_MS
50 POP MLOAD MSTORE MSTORE8 SLOAD SSTORE JUMP JUMPI PC MSIZE GAS JUMPDEST TLOAD TSTORE MCOPY PUSH0
80 DUP1 DUP2 DUP3 DUP4
90 SWAP1 SWAP2 SWAP3
a0 LOG0 LOG1 LOG2 LOG3 LOG4
b0 CLOAD CSTORE
f0 CREATE CALL CALLCODE RETURN DELEGATECALL CREATE2
fa STATICCALL
fd REVERT INVALID SELFDESTRUCT`

const opcodes = new Map(
  table.split('\n').flatMap((line) => {
    const [first, ...names] = line.split(' ')
    return names.map((name, at) => [name, numberToHex(Number(`0x${first}`) + at, { size: 1 })])
  }),
)

function push(value: string): Hex {
  const digits = BigInt(value).toString(16)
  const bytes = Math.ceil(digits.length / 2)
  return `0x${(0x5f + bytes).toString(16)}${digits.padStart(bytes * 2, '0')}`
}

/** Assembles opcodes. A number is pushed, `name:` is a jump target, and `@name` pushes its place. */
export function assemble(source: string): Hex {
  const words = source.split(/\s+/).filter(Boolean)
  const labels = new Map<string, number>()
  function encode(word: string): Hex {
    if (word.endsWith(':')) return '0x5b'
    if (word.startsWith('@'))
      return concatHex(['0x61', numberToHex(labels.get(word.slice(1)) ?? 0, { size: 2 })])
    return opcodes.get(word) ?? push(word)
  }
  let at = 0
  for (const word of words) {
    if (word.endsWith(':')) labels.set(word.slice(0, -1), at)
    at += size(encode(word))
  }
  return concatHex(words.map(encode))
}

/** Creation code that deploys `runtime`, after running `before`. */
export function creationCode(runtime: Hex, before = ''): Hex {
  const copy = `${size(runtime)} DUP1 DUP1 CODESIZE SUB 0 CODECOPY 0 RETURN`
  return concatHex([assemble(`${before} ${copy}`), runtime])
}

export const word = (value: bigint | number | Hex) => numberToHex(BigInt(value), { size: 32 })

/** Returns the top of the stack. */
export const returnTop = '0 MSTORE 32 0 RETURN'

/** Calldata of 32 bytes is stored in private slot 0, with an empty log. Any other reads it. */
export const vault = assemble(`
  CALLDATASIZE 32 EQ @store JUMPI 0 CLOAD ${returnTop}
  store: 0 CALLDATALOAD 0 CSTORE 0 0 LOG0`)

/** Logs its first calldata word as a topic. */
export const beacon = assemble('0 CALLDATALOAD 0 0 LOG1')

/** An address that is no precompile and has no key. */
export const at = (index: number): Address => `0x${`${1000 + index}`.padStart(40, '0')}`
