import { type Hex, isHex, toHex } from 'viem'
import { checkBytes, checkWord } from '../../protocol/fields.js'

export type AesParameters = { aesKey: Hex; nonce: Hex | bigint | number }

export const encodeKeyAndNonce = ({ aesKey, nonce }: AesParameters): Hex[] => [
  checkBytes('aesKey', aesKey, 32),
  checkWord('nonce', nonce, 12),
]

export const toData = (field: string, value: string | Uint8Array): Hex =>
  isHex(value) ? checkBytes(field, value) : toHex(value)
