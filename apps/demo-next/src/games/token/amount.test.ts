import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatAmount, parseAmount } from './amount'

test.each([
  ['12', 1200n],
  [' 12.5\t', 1250n],
  ['12,5', 1250n],
  [',05', 5n],
  ['7.', 700n],
  ['007', 700n],
  ['1.5000', 150n],
  ['0,100', 10n],
  ['1 234', 123400n],
  ['1\u202f234,56', 123456n],
  ['1\u00a0234.56', 123456n],
  ['1’234.56', 123456n],
  ['1,234.56', 123456n],
  ['1.234,56', 123456n],
  ['1,234,567', 123456700n],
  ['1.234.567', 123456700n],
  ['90071992547409.93', 9007199254740993n],
])('reads %j', (text, amount) => {
  expect(parseAmount(text)).toEqual({ amount })
})

test.each([
  [['', ' ', '.', 'ten', '1e3', '0x10', '5 HUSH', '+5', '1²', '１２'], 'in digits'],
  [['0', '0,00', '-5', '−5'], 'more than zero'],
  [['0.001', '12,3456', '1234.567', '1 234,567'], 'at most 2 decimals'],
  [['1,234', '1.500', '999,000'], 'could be a decimal point'],
  [
    ['1 2', '12 34', '1,23,456', '1.2.3', '1,234,5', '1 234,567,890', '1. 5', '1  234'],
    'in threes',
  ],
  [['9'.repeat(80)], 'more than a token can hold'],
])('refuses %j', (texts, reason) => {
  for (const text of texts) expect(parseAmount(text).problem, text).toContain(reason)
})

test('reads back what the page shows, and what six locales write', () => {
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'pt-BR')
  const property = fc.property(fc.bigInt(1n, 10n ** 14n), locales, (amount, locale) => {
    const written = (Number(amount) / 100).toLocaleString(locale, { minimumFractionDigits: 2 })
    expect(parseAmount(written)).toEqual({ amount })
    expect(parseAmount(formatAmount(amount))).toEqual({ amount })
  })
  fc.assert(property, { seed: 20, numRuns: 500 })
})
