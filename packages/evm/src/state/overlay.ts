/** A key and its new value. `null` deletes it. */
export type Write = [key: string, value: string | null]

/** Anything that state can be read from. */
export type Reader = { get(key: string): string | null }

/** Uncommitted writes on top of a reader, with nested checkpoints. */
export class Overlay implements Reader {
  readonly #parent: Reader
  readonly #writes = new Map<string, string | null>()
  readonly #undo: [key: string, before: string | null | undefined][] = []
  readonly #checkpoints: number[] = []

  constructor(parent: Reader) {
    this.#parent = parent
  }

  get(key: string): string | null {
    this.flush()
    const value = this.#writes.get(key)
    return value === undefined ? this.#parent.get(key) : value
  }

  set(key: string, value: string | null): void {
    if (this.#checkpoints.length > 0) this.#undo.push([key, this.#writes.get(key)])
    this.#writes.set(key, value)
  }

  /** What differs from the parent. */
  writes(): Write[] {
    this.flush()
    return [...this.#writes].filter(([key, value]) => value !== this.#parent.get(key))
  }

  /** Copies a child overlay's writes into this one. */
  merge(child: Overlay): void {
    this.flush()
    child.flush()
    for (const [key, value] of child.#writes) this.set(key, value)
    this.invalidate()
  }

  /** All the writes of this overlay and of those under it. */
  snapshot(): ReadonlyMap<string, string | null> {
    this.flush()
    const below = this.#parent instanceof Overlay ? this.#parent.snapshot() : []
    return new Map([...below, ...this.#writes])
  }

  /** Writes whatever makes this read as it did at a snapshot. Both must stand on one reader. */
  restore(snapshot: ReadonlyMap<string, string | null>): void {
    let root = this.#parent
    while (root instanceof Overlay) root = root.#parent
    for (const key of this.snapshot().keys()) if (!snapshot.has(key)) this.set(key, root.get(key))
    for (const [key, value] of snapshot) if (this.get(key) !== value) this.set(key, value)
    this.invalidate()
  }

  checkpoint(): void {
    this.flush()
    this.#checkpoints.push(this.#undo.length)
  }

  commit(): void {
    this.#checkpoints.pop()
  }

  revert(): void {
    this.flush()
    const undone = this.#undo.splice(this.#checkpoints.pop() ?? 0).reverse()
    for (const [key, before] of undone) {
      if (before === undefined) this.#writes.delete(key)
      else this.#writes.set(key, before)
    }
    if (undone.length > 0) this.invalidate()
  }

  /** A subclass that holds writes back makes them here. It is called before any key is read. */
  protected flush(): void {}

  /** A subclass drops what it has cached here. It is called when many keys have changed. */
  protected invalidate(): void {}
}
