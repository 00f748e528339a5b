import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { fileError } from '../diagnostics.js'

const marks = [
  ['UTF-32LE', 'fffe0000'],
  ['UTF-32BE', '0000feff'],
  ['UTF-16LE', 'fffe'],
  ['UTF-16BE', 'feff'],
] as const

/** The encoding that a byte-order mark, or the zeros beside ASCII letters, gives away. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex')
  const marked = marks.find(([, mark]) => start.startsWith(mark))
  if (marked) return marked[0]
  const zeros = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('')
  return { x000: 'UTF-32LE', '000x': 'UTF-32BE', x0x0: 'UTF-16LE', '0x0x': 'UTF-16BE' }[zeros]
}

/** Drops the byte-order mark and makes line ends `\n`, so that neither changes a result. */
export function normalize(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n')
}

/** Reads UTF-8 or UTF-16. `name` is what errors call the file. */
export function readText(path: string, name: string): string {
  const bytes = readFileSync(path)
  const wide = wideEncoding(bytes)
  if (wide) {
    try {
      return normalize(new TextDecoder(wide, { fatal: true }).decode(bytes))
    } catch {
      const kind = wide.startsWith('UTF-16') ? `damaged ${wide}` : wide
      throw fileError(name, 'encoding', `The file is ${kind}. Save it as UTF-8.`)
    }
  }
  const text = normalize(bytes.toString('utf8'))
  if (isUtf8(bytes)) return text
  const message =
    'The file is not UTF-8: this byte looks like a legacy code page, such as Windows-1252. Save it as UTF-8.'
  throw fileError(name, 'encoding', message, {
    text,
    before: text.slice(0, text.indexOf('\uFFFD')),
  })
}
