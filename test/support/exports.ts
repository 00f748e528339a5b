import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export type Exports = { values: string[]; types: string[] }

/** The names that an entry's source exports. It throws on a form of `export` that it can't read. */
export function readExports(path: string): Exports {
  const text = readFileSync(path, 'utf8').replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, '')
  const found: Exports = { values: [], types: [] }
  for (const [statement] of text.matchAll(/^export\b[\s\S]*?(?=^export\b|(?![\s\S]))/gm)) {
    const list = /^export (type )?\{([^}]*)\}/.exec(statement)
    const declared = /^export (?:async |declare )?(function|const|class|type|interface) (\w+)/.exec(
      statement,
    )
    const all = /^export \* from '(\.[^']*)\.js'/.exec(statement)
    if (list) {
      for (const item of list[2]?.match(/\w[^,]*/g) ?? [])
        found[list[1] || item.startsWith('type ') ? 'types' : 'values'].push(
          item.trim().replace(/.*\s/, ''),
        )
    } else if (declared) {
      found[/type|interface/.test(`${declared[1]}`) ? 'types' : 'values'].push(`${declared[2]}`)
    } else if (all) {
      const { values, types } = readExports(join(dirname(path), `${all[1]}.ts`))
      found.values.push(...values)
      found.types.push(...types)
    } else throw new Error(`Can't read this export of ${path}: ${statement.slice(0, 60)}`)
  }
  return { values: [...new Set(found.values)].sort(), types: [...new Set(found.types)].sort() }
}
