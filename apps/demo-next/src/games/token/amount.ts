import { formatUnits, maxUint256, parseUnits } from 'viem'

/** As in `contracts/Hush.sol`. */
const decimals = 2

type ParsedAmount =
  { amount: bigint; problem?: undefined } | { amount?: undefined; problem: string }

/** Digits that are ungrouped, or in threes with one kind of mark; then any decimals. */
const shape =
  /^(?<whole>\d*|[1-9]\d{0,2}(?<group>[ '.,])\d{3}(?:\k<group>\d{3})*)(?:(?<point>[.,])(?<fraction>\d*))?$/

/** Reads an amount as people type it: `1234.5`, `1 234,5` or `1,234.50`. It never rounds or guesses. */
export function parseAmount(input: string): ParsedAmount {
  const text = input.trim().replace(/\s/g, ' ').replaceAll('’', "'")
  if (/^[-−]/.test(text)) return { problem: 'The amount must be more than zero.' }
  if (!/^[\d '.,]*\d[\d '.,]*$/.test(text))
    return { problem: 'Type an amount in digits, such as 12.50.' }
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    const digits = text.replace(/[.,]/, '')
    return {
      problem: `That mark could be a decimal point or not. If you mean ${digits}, leave it out.`,
    }
  }
  const { whole, group, point, fraction = '' } = shape.exec(text)?.groups ?? {}
  if (whole === undefined || (point !== undefined && point === group))
    return { problem: 'Group the digits in threes, with at most one decimal mark: 1 234.50.' }
  const used = fraction.replace(/0+$/, '')
  if (used.length > decimals) return { problem: `An amount has at most ${decimals} decimals.` }
  const amount = parseUnits(`0${whole.replace(/\D/g, '')}.${used}`, decimals)
  if (amount === 0n) return { problem: 'The amount must be more than zero.' }
  return amount > maxUint256 ? { problem: 'That is more than a token can hold.' } : { amount }
}

/** An amount with its digits in threes, in a form that `parseAmount` reads back. */
export function formatAmount(amount: bigint): string {
  const [whole = '', fraction] = formatUnits(amount, decimals).split('.')
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ' ')
  return fraction ? `${grouped}.${fraction.padEnd(decimals, '0')}` : grouped
}
