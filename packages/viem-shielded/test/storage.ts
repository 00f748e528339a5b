/** `localStorage` in memory. Storages that are given the same `items` are two tabs of one browser. */
export function createStorage(items = new Map()) {
  return {
    items,
    getItem: (name) => items.get(name) ?? null,
    setItem: (name, value) => void items.set(name, value),
    removeItem: (name) => void items.delete(name),
  }
}
