import { expect, test } from 'vitest'
import { parseEnv } from './parseEnv.js'

const parse = (text) => Object.fromEntries(parseEnv(text, '.env', { HOST: 'node' }))

test.each([
  ['A=1\n   \n  # B=0\n\tB = 2 \n#C=3', { A: '1', B: '2' }],
  ['export\tA=1\t\nB: 2', { A: '1', B: '2' }],
  ['A=\nB= # none\nC=""', { A: '', B: '', C: '' }],
  ['A=p#q\nB=p q # r\nC="p # q"# r\nD=#fff', { A: 'p#q', B: 'p q', C: 'p # q', D: '#fff' }],
  ['A="one\ntwo\\n\\"3\\""\nB=C:\\new', { A: 'one\ntwo\n"3"', B: 'C:\\new' }],
  [`A=$HOST\nB="\${A}/$NONE"\nC='$A'\nD=\\$A`, { A: 'node', B: 'node/', C: '$A', D: '$A' }],
  ['A=1\nA=2', { A: '2' }],
])('it reads %j', (text, variables) => {
  expect(parse(text)).toEqual(variables)
})

test.each(['A=1\n0xsecret\nB=2', 'A=1\nB="0xsecret\nC=2'])(
  'it names the bad line of %j',
  (text) => {
    expect(() => parse(text)).toThrow(/^Line 2 of \.env is not NAME=value(?!.*secret)/)
  },
)
