import { decodeValues } from '../vm/abi.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { abs, printDecimal, printValue, valueTypes } from './values.js'

/** Gives what to say after "assertion failed: ", or nothing if the assertion holds. */
type Check<Args> = (args: Args, calldata: Uint8Array) => string | undefined

/** An assertion, and its twin that takes a message last. */
function assertion<Args>(name: string, types: string[], check: Check<Args>): Cheatcode[] {
  return [types, [...types, 'string']].map((inputs) =>
    cheatcode(`${name}(${inputs})` as string, (args, { message }) => {
      const detail = check(args as Args, message.input)
      if (detail === undefined) return
      const heading = args[types.length] ?? 'assertion failed'
      throw new CheatcodeError(detail ? `${heading}: ${detail}` : `${heading}`)
    }),
  )
}

/** Strings are compared as bytes, since decoding makes all invalid UTF-8 look alike. */
function areEqual(type: string, args: unknown[], calldata: Uint8Array): boolean {
  const raw = { type: type.replace('string', 'bytes') }
  const [a, b] = raw.type === type ? args : decodeValues([raw, raw], calldata.subarray(4))
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b
  return a.length === b.length && a.every((item, at) => item === b[at])
}

function equality(type: string): Cheatcode[] {
  const check =
    (wanted: boolean, sign: string): Check<unknown[]> =>
    (args, calldata) =>
      areEqual(type, args, calldata) === wanted
        ? undefined
        : `${printValue(type, args[0])} ${sign} ${printValue(type, args[1])}`
  return [
    ...assertion('assertEq', [type, type], check(true, '!=')),
    ...assertion('assertNotEq', [type, type], check(false, '==')),
  ]
}

type Numbers = [bigint, bigint, bigint]
type Print = (value: bigint) => string
type NumberCheck = (args: Numbers, print: Print) => string | undefined

const order =
  (holds: (a: bigint, b: bigint) => boolean, sign: string): NumberCheck =>
  ([a, b], print) =>
    holds(a, b) ? undefined : `${print(a)} ${sign} ${print(b)}`

const tooFar = ([a, b]: Numbers, print: Print, max: string, real: string) =>
  `${print(a)} !~= ${print(b)} (max delta: ${max}, real delta: ${real})`

const numberChecks: Record<string, NumberCheck> = {
  Eq: order((a, b) => a === b, '!='),
  NotEq: order((a, b) => a !== b, '=='),
  Gt: order((a, b) => a > b, '<='),
  Ge: order((a, b) => a >= b, '<'),
  Lt: order((a, b) => a < b, '>='),
  Le: order((a, b) => a <= b, '>'),
  ApproxEqAbs(args, print) {
    const [a, b, max] = args
    return abs(a - b) <= max ? undefined : tooFar(args, print, print(max), print(abs(a - b)))
  },
  ApproxEqRel(args, print) {
    const [a, b, max] = args
    const percent = (share: bigint) => `${printDecimal(share, 16n)}%`
    if (b === 0n) return a === 0n ? undefined : tooFar(args, print, percent(max), 'undefined')
    const share = (abs(a - b) * 10n ** 18n) / abs(b)
    return share <= max ? undefined : tooFar(args, print, percent(max), percent(share))
  },
}

function numberAssertions(type: string): Cheatcode[] {
  return Object.entries(numberChecks).flatMap(([name, check]) => {
    const types = [type, type, ...(name.startsWith('Approx') ? ['uint256'] : [])]
    return [
      ...assertion<Numbers>(`assert${name}`, types, (args) => check(args, String)),
      ...assertion<Numbers>(`assert${name}Decimal`, [...types, 'uint256'], (args) =>
        check(args, (value) => printDecimal(value, args[types.length])),
      ),
    ]
  })
}

export const assertionCheatcodes: Cheatcode[] = [
  ...assertion<[boolean]>('assertTrue', ['bool'], ([value]) => (value ? undefined : '')),
  ...assertion<[boolean]>('assertFalse', ['bool'], ([value]) => (value ? '' : undefined)),
  ...Object.values(valueTypes).flatMap((type) => [
    ...(type.endsWith('int256') ? numberAssertions(type) : equality(type)),
    ...equality(`${type}[]`),
  ]),
]
