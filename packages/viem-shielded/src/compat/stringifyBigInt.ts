/** A replacer for `JSON.stringify` that writes a bigint as decimal text. */
export function stringifyBigInt(_key: unknown, value: unknown): unknown {
  return typeof value === 'bigint' ? `${value}` : value
}
