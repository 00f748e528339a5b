import type { Problem } from '../diagnostics.js'

const error = (code: string, message: string): Problem => ({ severity: 'error', code, message })
const warning = (code: string, message: string): Problem => ({ severity: 'warning', code, message })

const outdated = "Today's ssolc refuses this."

/** The warnings about what today's ssolc refuses, and older ones took. */
const refusedCodes = new Set([
  'shielded-encoding',
  'shielded-error',
  'shielded-call',
  'shielded-key',
  'plain-literal',
  'plain-comparison',
  'plain-length',
  'plain-encoding',
  'shielded-cast',
  'shielded-function-type',
  'wrong-opcode',
])

export function toStrict(problem: Problem): Problem {
  return refusedCodes.has(problem.code) ? { ...problem, severity: 'error' } : problem
}

export const implicitConversion = (from: string, to: string): Problem =>
  error(
    'implicit-conversion',
    `No implicit conversion from ${from} to ${to}: a value changes between shielded and plain only by an explicit cast.`,
  )

export const mixedOperands = (left: string, right: string): Problem =>
  error(
    'implicit-conversion',
    `No implicit conversion between ${left} and ${right}. Cast one of them, so that both are shielded or both plain.`,
  )

export const exposedType = (type: string, where: string, advice: string): Problem =>
  error('exposed-type', `The shielded type in ${type} cannot be used in ${where}. ${advice}`)

export const payableAddress = (use: string): Problem =>
  error(
    'shielded-address',
    `An saddress cannot be used with "${use}", since balances are public. Cast it to address first.`,
  )

export const publishedEncoding: Problem = error(
  'implicit-conversion',
  'This encodes or hashes a shielded value, and would make the result public. Cast the value to its plain type if that is meant.',
)

export const publicStore: Problem = error(
  'public-store',
  'sstore would leave this shielded variable in a public slot. Use cstore.',
)

export const unsupported = (construct: string, advice: string): Problem =>
  error('unsupported', `${construct} cannot be compiled safely. ${advice}`)

export const mixedPointer: Problem = unsupported(
  'A `bytes storage` pointer that may lead to both shielded and plain storage',
  'Declare it as `sbytes storage`, or copy the value to memory first.',
)

export const coderV1: Problem = error(
  'unsupported',
  'ABI coder v1 cannot be used with shielded types here: they need the IR pipeline, which always checks arguments as v2 does. Remove the pragma.',
)

export const encodedSecret: Problem = warning(
  'shielded-encoding',
  `Encoding or hashing a shielded value gives plain bytes, which can take it to a public slot, an event or a caller with no cast. ${outdated} Cast each shielded value to its plain type first if that is meant.`,
)

export const encodedCall: Problem = warning(
  'shielded-encoding',
  `The data of a low-level call is plain bytes, so nothing keeps this shielded value private in it. ${outdated} Call the function through its interface, or cast the value to its plain type.`,
)

export const decodedSecret: Problem = warning(
  'shielded-encoding',
  `A shielded value is decoded from bytes, where it may already have been public. ${outdated} Decode the plain type and cast the result.`,
)

export const errorParameter = (type: string): Problem =>
  warning(
    'shielded-error',
    `Revert data goes to whoever calls, even with no signature, so this error gives away the shielded value in its ${type}. ${outdated} Remove the parameter, or make it plain.`,
  )

export const errorArgument: Problem = warning(
  'shielded-error',
  `This shielded value becomes revert data, which anyone can get with an unsigned call. ${outdated} Leave it out of the error, or check the caller and cast it.`,
)

export const shieldedCall = (member: string): Problem =>
  warning(
    'shielded-call',
    `A ${member} can give an saddress away, through gas, balances and what the callee does. ${outdated} Cast it with address(…) if that is meant.`,
  )

export const shieldedKey: Problem = warning(
  'shielded-key',
  `A shielded mapping key or array index chooses which slot is touched, which can give it away. ${outdated} Use the plain type, and cast the value if that is meant.`,
)

export const plainLiteral: Problem = warning(
  'plain-literal',
  `A plain literal, which the bytecode shows, is mixed with a shielded value. ${outdated} Cast the literal to the shielded type.`,
)

export const plainComparison: Problem = warning(
  'plain-comparison',
  `A shielded comparison is used as a plain bool, so its outcome is no longer private. ${outdated} Cast it with bool(…) if that is meant.`,
)

export const plainLength: Problem = warning(
  'plain-length',
  `A private length is used as a plain value, which can show how many elements there are. ${outdated} Cast the length with uint256(…) if that is meant.`,
)

export const plainEncoding: Problem = warning(
  'plain-encoding',
  `An encoding or hash of a shielded value is used as a plain value, from which the value can be read or guessed. Cast it if that is meant.`,
)

export const plainDecoding: Problem = warning(
  'plain-encoding',
  `Shielded bytes are decoded into plain values as well as shielded ones. ${outdated} Cast them with bytes(…) if that is meant.`,
)

export const enumCast = (name: string): Problem =>
  warning(
    'shielded-cast',
    `An enum is plain, so this cast ends the shielding, and the value can reach a public slot. ${outdated} Keep it in an suint8, or write ${name}(uint8(…)) if it is meant to be public.`,
  )

export const literalCast: Problem = warning(
  'shielded-cast',
  `A shielded literal is cast to a plain type. ${outdated} Write the literal without its "s".`,
)

export const storedBytesCast = (to: string): Problem =>
  warning(
    'shielded-cast',
    `Stored sbytes is cast straight to ${to}. ${outdated} Copy it to an sbytes variable in memory first.`,
  )

export const externalFunctionType: Problem = warning(
  'shielded-function-type',
  `An external function type has a shielded parameter, which goes to whatever contract the value names. ${outdated} Call the function through an interface.`,
)

export const castLeak = (from: string, to: string): Problem =>
  warning(
    'leak-conversion',
    `${to} is plain, so this cast from ${from} ends the shielding, and the value can reach a public slot. If that is meant, cast each shielded value to its plain elementary type first, as in address(…) or uint256(…).`,
  )

export const codeLeak = (member: string): Problem =>
  warning(
    'leak-conversion',
    `The ${member} of an saddress is a plain value, which can tell whose address it is. Cast it with address(…) first if that is meant.`,
  )

export const assemblyLeak = (opcode: string): Problem =>
  warning(
    'leak-assembly',
    `${opcode} makes this shielded value public. ${opcode === 'sstore' ? 'Use cstore, or cast' : 'Cast'} it to its plain type first if that is meant.`,
  )

export const publicLoad: Problem = warning(
  'wrong-opcode',
  `sload fails on a private slot, which this variable starts with. ${outdated} Use cload.`,
)

export const storeToPrivate: Problem = warning(
  'wrong-opcode',
  'This variable starts with a private slot. sstore fails on it, or leaves the value public if the slot was never written. Use cstore.',
)

export const privateStore: Problem = warning(
  'wrong-opcode',
  `cstore would make the slot of a plain value private, and every later use of the value would fail. ${outdated} Use sstore.`,
)

export const afterPrivateStore = (opcode: string): Problem =>
  warning(
    'wrong-opcode',
    `${opcode} fails on this slot, which the cstore above has made private. ${outdated} Use c${opcode.slice(1)}.`,
  )

export const earlyCopy: Problem = warning(
  'copy-order',
  'This shielded storage is copied before the code to its right changes state, where solc may copy plain storage after. Use a variable of its own for one of them.',
)

export const branchLeak: Problem = warning(
  'leak-branch',
  'This branch or loop bound depends on a shielded value, and the gas used can leak it.',
)

export const exponentLeak: Problem = warning(
  'leak-exponent',
  'The gas used can leak the size of a shielded exponent.',
)

export const literalLeak: Problem = warning(
  'leak-literal',
  'A shielded literal leaks: anyone can read it in the bytecode.',
)

export const constructorLeak: Problem = warning(
  'leak-constructor',
  'A shielded constructor argument leaks, since deployments are not encrypted. Set a real secret with a shielded write afterwards.',
)

export const mismatchedOverride = (own: string, inherited: string): Problem =>
  error(
    'mismatched-override',
    `This override has ${own} where the function that it overrides has ${inherited}. Give both the same type.`,
  )
