import { readdirSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { UsageError } from '../UsageError.js'

/** The `.sol` files among and under the inputs. `onSearch` is called before a folder is read. */
export function findInputs(
  inputs: readonly string[],
  root: string,
  onSearch: (folder: string) => void,
): string[] {
  const found: string[] = []
  const seen = new Set<string>()
  function search(folder: string): void {
    if (seen.has(realpathSync(folder))) return
    seen.add(realpathSync(folder))
    onSearch(folder)
    for (const name of readdirSync(folder).sort()) {
      // Editors keep their lock and swap files under names that start with a dot.
      if (name.startsWith('.') || name === 'node_modules') continue
      const path = join(folder, name)
      const stats = statSync(path, { throwIfNoEntry: false })
      if (stats?.isDirectory()) search(path)
      else if (stats && /\.sol$/i.test(name)) found.push(path)
    }
  }
  for (const input of inputs) {
    const path = resolve(root, input)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) throw new UsageError(`There is no file or folder "${input}". Check the path.`)
    if (stats.isDirectory()) search(path)
    else found.push(path)
  }
  return found
}
