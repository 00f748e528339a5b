import { expect, test } from 'vitest'
import { compileText } from '../../test/support/chain.js'

const declarations = `enum Side { Buy, Sell } interface Token {} type Price is uint8; type Hidden is suint8;
struct Open { uint8 a; } struct Shut { suint8 a; }`

const elementary = [
  'uint8',
  'uint160',
  'uint256',
  'int8',
  'bool',
  'address',
  'address payable',
  'bytes1',
  'bytes20',
  'bytes32',
  'bytes',
]
const arrays = ['uint8[]', 'uint8[2]', 'uint8[][2]', 'address[]']
const shielded = [
  ...[...elementary, ...arrays].map((type) => `s${type}`),
  'Hidden',
  'Shut',
  'Hidden[]',
]
const plain = [...elementary, 'string', ...arrays, 'Side', 'Token', 'Price', 'Open', 'Side[]']

/** Each way to write a conversion of `secret`, with the type that it gives. */
const conversions = plain.flatMap((type) => {
  const cast = { 'address payable': 'payable', Price: 'Price.wrap' }[type] ?? type
  return [
    { type, text: 'secret' },
    { type, text: `${cast}(secret)` },
  ]
})

/** What the compiler says of each conversion whose result goes to a public slot. */
async function judge(from, options) {
  const verdicts = new Map()
  // solc's errors hide ours, and ours hide the warnings, so what failed is left out of the next try.
  for (let rest = conversions; ; rest = rest.filter((each) => !verdicts.has(each))) {
    const lines = rest.map(
      ({ type, text }, at) =>
        `${type} shown${at}; function f${at}() internal { shown${at} = ${text}; }`,
    )
    const source = `${declarations} abstract contract T { ${from} secret;\n${lines.join('\n')} }`
    const { warnings, diagnostics } = await compileText(source, options).catch((error) => error)
    for (const { line, severity, code } of diagnostics ?? warnings) {
      expect(rest[line - 5], `${code} on line ${line}`).toBeDefined()
      verdicts.set(rest[line - 5], `${severity} ${code}`)
    }
    if (warnings) return conversions.map((each) => ({ ...each, verdict: verdicts.get(each) }))
  }
}

test.each(shielded)(
  '%s becomes plain in silence only by naming a plain elementary type',
  async (from) => {
    const all = await judge(from)
    const silent = all.filter(({ verdict }) => !verdict)
    const namesElementary = ({ type, text }) =>
      [...elementary, 'string'].includes(type) && text === `${type}(secret)`
    expect(silent.filter((each) => !namesElementary(each))).toEqual([])
    const twin = from.slice(1).replace(' payable', '')
    if (elementary.includes(twin))
      expect(silent.map(({ text }) => text)).toContain(`${twin}(secret)`)
  },
)

test.each([
  ['suint8', 'Side(secret)', 'warning shielded-cast', 'error shielded-cast'],
  ['saddress', 'Token(secret)', 'warning leak-conversion', 'warning leak-conversion'],
])('from %s, %s gets a %s, and with strict: %s', async (from, cast, lenient, strict) => {
  const verdictOf = (all) => all.find(({ text }) => text === cast).verdict
  expect(verdictOf(await judge(from))).toBe(lenient)
  expect(verdictOf(await judge(from, { strict: true }))).toBe(strict)
})
