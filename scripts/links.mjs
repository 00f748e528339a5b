import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const withoutCode = (text) => text.replace(/^```[\s\S]*?^```$/gm, '')

/** A Markdown link that names no host. The groups are its file and its anchor. */
export const localLink = /\]\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\)/g

/** The links of a Markdown page to files, and to places in itself. */
export function readLinks(page) {
  const links = withoutCode(readFileSync(page, 'utf8')).matchAll(localLink)
  return [...links].map(([text, file, anchor]) => ({
    text,
    anchor,
    target: file ? join(dirname(page), file) : page,
  }))
}

/** A page, and every file that a reader can reach from it by following links. */
export function findReachable(page) {
  const found = new Set([page])
  for (const path of found)
    if (path.endsWith('.md')) for (const { target } of readLinks(path)) found.add(target)
  return [...found]
}
