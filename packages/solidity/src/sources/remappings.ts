import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileError } from '../diagnostics.js'
import { readText } from './readText.js'

export type Remapping = { context: string; prefix: string; target: string }

export const remappingsFile = 'remappings.txt'

export function parseRemappings(text: string, name: string): Remapping[] {
  return [...text.matchAll(/^[^\S\n]*([^\s#].*)$/gm)].map(({ 1: line = '', index }) => {
    const parts = /^(?:([^:=]*):)?([^=]+)=(.*)$/.exec(line)?.map((part = '') => part.trim())
    if (parts) {
      const [, context = '', prefix = '', target = ''] = parts
      // Foundry lets the target leave out the slash that the prefix ends with.
      const slash = prefix.endsWith('/') && /[^/]$/.test(target) ? '/' : ''
      return { context, prefix, target: target.replace(/^\.\//, '') + slash }
    }
    const message = 'A remapping is written prefix=target, as in @lib/=lib/contracts/.'
    throw fileError(name, 'remapping', message, { text, before: text.slice(0, index) })
  })
}

/** Those of the project's `remappings.txt`, then the given ones. */
export function loadRemappings(root: string, given: readonly string[] = []): Remapping[] {
  const path = join(root, remappingsFile)
  const saved = existsSync(path)
    ? parseRemappings(readText(path, remappingsFile), remappingsFile)
    : []
  return [...saved, ...parseRemappings(given.join('\n'), 'remappings')]
}

export function formatRemapping({ context, prefix, target }: Remapping): string {
  return `${context}:${prefix}=${target}`
}

/** solc's rule: the longest context wins, then the longest prefix, then the last given. */
export function remap(path: string, importer: string, remappings: Remapping[]): string {
  const best = remappings
    .filter(({ context, prefix }) => importer.startsWith(context) && path.startsWith(prefix))
    .sort((a, b) => a.context.length - b.context.length || a.prefix.length - b.prefix.length)
    .at(-1)
  return best ? best.target + path.slice(best.prefix.length) : path
}
