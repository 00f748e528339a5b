/** Caches the results of `compute`. The cache is emptied when it reaches `maxSize` entries. */
export function memoize<Key, Value>(
  compute: (key: Key) => Value,
  maxSize: number = Number.POSITIVE_INFINITY,
): (key: Key) => Value {
  const cache = new Map<Key, Value>()
  return (key) => {
    let value = cache.get(key)
    if (value === undefined) {
      value = compute(key)
      if (cache.size >= maxSize) cache.clear()
      cache.set(key, value)
    }
    return value
  }
}
