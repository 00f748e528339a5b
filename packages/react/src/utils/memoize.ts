/** Computes once for each key. */
export function memoize<key, value>(compute: (key: key) => value): (key: key) => value {
  const results = new Map<key, value>()
  return (key) => {
    const result = results.get(key) ?? compute(key)
    results.set(key, result)
    return result
  }
}
