/** Keeps the results of `compute`. When it holds `most` of them, it starts afresh. */
export function remember<Key, Value>(
  compute: (key: Key) => Value,
  most: number = Number.POSITIVE_INFINITY,
): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) {
      value = compute(key)
      if (known.size >= most) known.clear()
      known.set(key, value)
    }
    return value
  }
}
