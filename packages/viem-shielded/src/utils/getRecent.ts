/** A map's value, which is made if it is missing. Only the `limit` most recently used are kept. */
export function getRecent<key, value>(
  map: Map<key, value>,
  key: key,
  create: () => value,
  limit: number,
): value {
  const value = map.get(key) ?? create()
  map.delete(key)
  map.set(key, value)
  for (const oldest of map.keys()) {
    if (map.size <= limit) break
    map.delete(oldest)
  }
  return value
}
