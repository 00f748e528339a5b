import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** A page's fenced blocks. One whose first line is a comment with a file's path is that file. */
export function readBlocks(page) {
  const blocks = readFileSync(page, 'utf8').matchAll(/^( *)```(\w+)\n([\s\S]*?)^\1```$/gm)
  return [...blocks].map(([, , language, text]) => ({
    language,
    text,
    path: /^\/\/ ([\w./[\]-]+\.\w+)\n/.exec(text)?.[1],
  }))
}

export function writeFile(folder, path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), text)
}
