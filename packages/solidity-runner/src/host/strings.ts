import { maxUint256 } from 'viem'
import { toBytes } from '../vm/abi.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { describeMisfit, parseValue, printValue, valueTypes } from './values.js'

function conversionsOf([word, type]: [string, string]): Cheatcode[] {
  if (type === 'string') return []
  return [
    cheatcode(`toString(${type}) returns (string)` as string, ([value]) => printValue(type, value)),
    cheatcode(`parse${word}(string) returns (${type})` as string, ([text]) => {
      const value = parseValue(type, String(text))
      if (value !== undefined) return value
      const misfit = describeMisfit(type, String(text))
      throw new CheatcodeError(`vm.parse${word}: failed parsing the text ${misfit}`)
    }),
  ]
}

const toBase64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64')

/** Unlike Node's `base64url`, forge's keeps the padding. */
const toBase64Url = (bytes: Uint8Array) => toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_')

export const stringCheatcodes: Cheatcode[] = [
  ...Object.entries(valueTypes).flatMap(conversionsOf),
  cheatcode('toLowercase(string) returns (string)', ([text]) => text.toLowerCase()),
  cheatcode('toUppercase(string) returns (string)', ([text]) => text.toUpperCase()),
  cheatcode('trim(string) returns (string)', ([text]) => text.trim()),
  cheatcode('replace(string,string,string) returns (string)', ([text, from, to]) =>
    text.replaceAll(from, () => to),
  ),
  cheatcode('split(string,string) returns (string[])', ([text, delimiter]) =>
    delimiter === '' ? ['', ...text, ''] : text.split(delimiter),
  ),
  cheatcode('contains(string,string) returns (bool)', ([text, part]) => text.includes(part)),
  cheatcode('indexOf(string,string) returns (uint256)', ([text, part]) => {
    const index = Buffer.from(text).indexOf(part)
    return index < 0 ? maxUint256 : BigInt(index)
  }),
  cheatcode('toBase64(bytes) returns (string)', ([data]) => toBase64(toBytes(data))),
  cheatcode('toBase64(string) returns (string)', ([text]) => toBase64(Buffer.from(text))),
  cheatcode('toBase64URL(bytes) returns (string)', ([data]) => toBase64Url(toBytes(data))),
  cheatcode('toBase64URL(string) returns (string)', ([text]) => toBase64Url(Buffer.from(text))),
]
