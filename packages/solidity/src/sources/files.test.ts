import fc from 'fast-check'
import { expect, test } from 'vitest'
import { header } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { buildContracts } from '../index.js'
import { findMarks } from '../syntax/marks.js'
import { rewrite } from '../text/code.js'
import { tokenize } from '../text/tokens.js'

const source = (comment) =>
  `${header}contract T {\n\t// ${comment}\n\tsuint8 s; /* ${comment} */ suint8 t = 4s;\n}\n`
const text = source('é🥜')
const utf16 = (content) => Buffer.from(content, 'utf16le')

async function build(content) {
  const { root } = createProject({ 'my contracts/T.sol': content })
  const { contracts, warnings } = await buildContracts({
    root,
    inputs: ['my contracts'],
    out: 'out',
  })
  return { contracts, places: warnings.map(({ file, line, column }) => [file, line, column]) }
}

test.each([
  ['accents and emoji', text],
  ['a byte-order mark', `\uFEFF${text}`],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['spaces for tabs', text.replaceAll('\t', ' ')],
  ['UTF-16LE', utf16(`\uFEFF${text}`)],
  ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16LE with no mark', utf16(text)],
])('%s changes neither the result nor a position', async (_, content) => {
  const expected = await build(source('ab'))
  expect(expected.places).toEqual([['my contracts/T.sol', 5, 32]])
  expect(await build(content)).toEqual(expected)
})

test('other encodings are refused by name', async () => {
  await expect(build(Buffer.from(source('é'), 'latin1'))).rejects.toMatchObject({
    line: 4,
    column: 5,
    message: expect.stringContaining('Windows-1252'),
  })
  await expect(build(Buffer.from('fffe00002f000000', 'hex'))).rejects.toThrow(
    'The file is UTF-32LE',
  )
  await expect(build(Buffer.from('fffe2f002f', 'hex'))).rejects.toThrow('damaged UTF-16LE')
})

test('only real shielded tokens are erased, and each maps back to its place', () => {
  const real = ['suint', 'sint8', 'sbytes32', 'saddress', '42s', '0xDEADs', '1e5s']
  const decoys = [
    '"suint8 \\" 1s"',
    "'sbool'",
    '/* sbool */',
    '// 1s\n',
    'suint7',
    'sbytes33',
    'my_suint8',
    'suint8$',
    'x1s',
    ';',
  ]
  const property = fc.property(fc.array(fc.constantFrom(...real, ...decoys)), (words) => {
    const joined = words.join(' ')
    const marks = findMarks(tokenize(joined))
    expect(marks.map((mark) => mark.text)).toEqual(words.filter((word) => real.includes(word)))
    const erased = rewrite(
      joined,
      marks.map((mark) => ({ ...mark, code: [mark.plain] })),
    )
    expect(tokenize(erased.text).map(({ start }) => erased.origin(start))).toEqual(
      tokenize(joined).map(({ start }) => start),
    )
  })
  fc.assert(property, { seed: 6 })
})
