import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { CliError } from '../runtime/errors.js'

/** A path as the user would type it. */
export function showPath(path: string): string {
  return relative('.', path) || '.'
}

function findEncoding([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8'
}

/** Reads UTF-8 or UTF-16, without the byte-order mark and with `\n` for each line end. */
export function readText(path: string): string {
  if (!existsSync(path)) throw new CliError(`There is no file ${showPath(path)}. Check the path.`)
  return decodeText(readFileSync(path), showPath(path))
}

/** As {@link readText}, for bytes that messages call `name`. */
export function decodeText(bytes: Buffer, name: string): string {
  let text: string | undefined
  try {
    text = new TextDecoder(findEncoding(bytes), { fatal: true }).decode(bytes)
  } catch {}
  // UTF-32 decodes as UTF-16, with a zero beside each letter.
  if (text === undefined || text.includes('\0'))
    throw new CliError(`${name} is not UTF-8 text. Save it as UTF-8.`)
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n')
}

export function readJson(path: string): unknown {
  const text = readText(path)
  try {
    return JSON.parse(text)
  } catch {
    // The parser's message is left out: it quotes the file, which may hold a key.
    const advice = /^<{7} /m.test(text) ? 'Resolve its merge conflict.' : 'Mend or restore it.'
    throw new CliError(`${showPath(path)} is not valid JSON. ${advice}`)
  }
}

/** Replaces a file in one step, so that neither a bundler nor a crash meets half of it. */
export function writeText(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return
  mkdirSync(dirname(path), { recursive: true })
  const draft = `${path}.${process.pid}.tmp`
  try {
    writeFileSync(draft, text, { flush: true })
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}

export function writeJson(path: string, value: unknown): void {
  writeText(path, `${JSON.stringify(value, null, 2)}\n`)
}
