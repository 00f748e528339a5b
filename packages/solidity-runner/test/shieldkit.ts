import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const bin = fileURLToPath(new URL('../../cli/bin/shieldkit.js', import.meta.url))

/** Runs the built `shieldkit test` in a folder. */
export function runShieldkitTest(cwd: string, args: string[] = [], variables = {}) {
  const options = { cwd, env: { PATH: process.env.PATH, ...variables }, maxBuffer: 2 ** 28 }
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [bin, 'test', ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}

/** The results in a `--json` report, by `Contract.function`. */
export function readResults(json: string) {
  const entries = Object.entries(JSON.parse(json)).flatMap(([id, { test_results }]) =>
    Object.entries(test_results).map(([signature, result]) => [
      `${id.split(':')[1]}.${signature.split('(')[0]}`,
      result,
    ]),
  )
  return Object.fromEntries(entries)
}

/** The `file:line` of the line that ends with this comment. */
export function findMarkedLine(file: string, text: string, comment: string) {
  const index = text.split('\n').findIndex((line) => line.endsWith(`// ${comment}`))
  if (index < 0) throw new Error(`No line of ${file} ends with "${comment}".`)
  return `${file}:${index + 1}`
}
