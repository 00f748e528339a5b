import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { readLinks, withoutCode } from '../../scripts/links.mjs'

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

function anchorsOf(path) {
  const headings = withoutCode(readFileSync(path, 'utf8')).matchAll(/^#+ (.*)$/gm)
  return [...headings].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )
}

/** A page's links to a file or a heading that is not there. */
export function findBrokenLinks(page) {
  return readLinks(page)
    .filter(
      ({ target, anchor }) =>
        !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    )
    .map(({ text }) => text)
}
