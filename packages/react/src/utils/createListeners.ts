export type Listeners<args extends unknown[]> = {
  /** Adds a listener, and returns the function that removes it. */
  add(listener: (...args: args) => void): () => void
  emit(...args: args): void
}

export function createListeners<args extends unknown[] = []>(): Listeners<args> {
  const listeners = new Set<(...args: args) => void>()
  return {
    add(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    emit(...args) {
      for (const listener of [...listeners]) listener(...args)
    },
  }
}
