import type { Reader, Write } from '@shieldkit/evm/internal'

type Version = { block: number; value: string | null }

/**
 * Every value that each key has had. A block costs only its own writes, and reading the present
 * takes the same time however long the chain is.
 */
export class History implements Reader {
  readonly #versions = new Map<string, Version[]>()

  get(key: string): string | null {
    return this.#versions.get(key)?.at(-1)?.value ?? null
  }

  /** The state at `block`, including any edits that cheat methods made before the next block. */
  at(block: number): Reader {
    return { get: (key) => valueAt(this.#versions.get(key) ?? [], block) }
  }

  apply(block: number, writes: readonly Write[]): void {
    for (const [key, value] of writes) {
      const versions = this.#versions.get(key)
      if (versions) versions.push({ block, value })
      else this.#versions.set(key, [{ block, value }])
    }
  }

  /** Takes back the writes that were applied last. */
  undo(writes: readonly Write[]): void {
    for (const [key] of writes) {
      const versions = this.#versions.get(key)
      versions?.pop()
      if (versions?.length === 0) this.#versions.delete(key)
    }
  }
}

function valueAt(versions: readonly Version[], block: number): string | null {
  let low = 0
  let high = versions.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((versions[middle] as Version).block <= block) low = middle + 1
    else high = middle
  }
  return versions[low - 1]?.value ?? null
}
