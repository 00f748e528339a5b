import { type Address, getAddress } from 'viem'

/** The types that cheatcodes parse, print and compare, by the word for each in their names. */
export const valueTypes = {
  Bool: 'bool',
  Uint: 'uint256',
  Int: 'int256',
  Address: 'address',
  Bytes32: 'bytes32',
  String: 'string',
  Bytes: 'bytes',
} as const

const unitDecimals: Record<string, number> = { wei: 0, gwei: 9, ether: 18 }

/** Such as `12`, `0xff`, `1e18` or `1.5 ether`. */
function parseMagnitude(text: string): bigint | undefined {
  if (/^0(x[\da-f]+|o[0-7]+|b[01]+)$/i.test(text)) return BigInt(text)
  const parts = /^(\d+)(?:\.(\d+))?(?:e\+?(\d{1,2}))? *(wei|gwei|ether)?$/i.exec(text)
  if (!parts) return undefined
  const [, whole, fraction = '', exponent = 0, unit = 'wei'] = parts
  const digits = fraction.replace(/0+$/, '')
  const zeros = Number(exponent) + (unitDecimals[unit.toLowerCase()] ?? 0) - digits.length
  // In some countries "1.000" is a thousand, so a point needs a unit or an exponent.
  const isAmbiguous = fraction !== '' && !parts[3] && !parts[4]
  return zeros < 0 || isAmbiguous ? undefined : BigInt(whole + digits) * 10n ** BigInt(zeros)
}

function parseInteger(text: string, isSigned: boolean): bigint | undefined {
  const magnitude = parseMagnitude(isSigned ? text.replace(/^[-+]/, '') : text)
  if (magnitude === undefined) return undefined
  const value = text.startsWith('-') ? -magnitude : magnitude
  return (isSigned ? BigInt.asIntN : BigInt.asUintN)(256, value) === value ? value : undefined
}

const bools = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }))

/** Reads a value of a Solidity value type as forge does, or gives `undefined`. */
export function parseValue(type: string, text: string): unknown {
  if (type === 'string') return text
  if (type === 'bool') return bools.get(text.toLowerCase())
  if (/^u?int/.test(type)) return parseInteger(text, type.startsWith('int'))
  const digits = /^(?:0x)?((?:[\da-f]{2})*)$/i.exec(text)?.[1]
  const size = type === 'address' ? 20 : Number(type.slice('bytes'.length))
  const fits = text !== '' && digits !== undefined && (size === 0 || digits.length === size * 2)
  return fits ? `0x${digits.toLowerCase()}` : undefined
}

/** What a text that did not parse should look like. It never quotes the text, which may be a key. */
export function describeMisfit(type: string, text: string): string {
  const lacksPrefix = type.includes('int') && /^[\da-f]+$/i.test(text) && /[a-f]/i.test(text)
  return `as type \`${type}\`${lacksPrefix ? ': a hex number must start with 0x' : ''}`
}

export function printValue(type: string, value: unknown): string {
  if (Array.isArray(value))
    return `[${value.map((item) => printValue(type.slice(0, -2), item)).join(', ')}]`
  return type === 'address' ? getAddress(value as Address) : String(value)
}

export const abs = (value: bigint): bigint => (value < 0n ? -value : value)

export function printDecimal(value: bigint, decimals?: bigint): string {
  // No word has more digits than this.
  if (decimals === undefined || decimals > 77n) return String(value)
  const unit = 10n ** decimals
  const fraction = String(abs(value) % unit).padStart(Number(decimals), '0')
  return `${value < 0n ? '-' : ''}${abs(value) / unit}.${fraction}`
}
