import { readdirSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'

/** Thrown for what is wrong with a command or its paths, as opposed to its Solidity. */
export class UsageError extends Error {
  override readonly name = 'UsageError'
}

export type Inputs = { files: string[]; folders: string[] }

/** The `.sol` files among and under the inputs, and the folders that were searched for them. */
export function findInputs(inputs: readonly string[], root: string): Inputs {
  const found: Inputs = { files: [], folders: [] }
  const seen = new Set<string>()
  function search(folder: string): void {
    if (seen.has(realpathSync(folder))) return
    seen.add(realpathSync(folder))
    found.folders.push(folder)
    for (const name of readdirSync(folder).sort()) {
      // Editors keep their lock and swap files under names that start with a dot.
      if (name.startsWith('.') || name === 'node_modules') continue
      const path = join(folder, name)
      const stats = statSync(path, { throwIfNoEntry: false })
      if (stats?.isDirectory()) search(path)
      else if (stats && /\.sol$/i.test(name)) found.files.push(path)
    }
  }
  for (const input of inputs) {
    const path = resolve(root, input)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) throw new UsageError(`There is no file or folder "${input}". Check the path.`)
    if (stats.isDirectory()) search(path)
    else found.files.push(path)
  }
  return found
}
