import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { onTestFinished } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { entries, isTest, listFiles, packages } from '../../scripts/workspace.mjs'
import { writeFile } from './markdown.js'

const prelude = join(import.meta.dirname, 'examplePrelude.ts')

/** The code of each `@example` in a source text, with the line of its tag. */
export function findExamples(text) {
  const blocks = text.matchAll(/@example\b([\s\S]*?)(?=\*\/|^\s*\* @\w)/gm)
  return [...blocks].map(({ 1: body, index }) => ({
    line: text.slice(0, index).split('\n').length,
    code: body.replace(/^[ \t]*\* ?/gm, '').replace(/^```\w*$/gm, ''),
  }))
}

export function readExamples() {
  return packages
    .flatMap(({ folder }) => listFiles(join(folder, 'src')))
    .filter((path) => /\.tsx?$/.test(path) && !isTest(path))
    .flatMap((path) =>
      findExamples(readFileSync(path, 'utf8')).map((found) => ({ ...found, path })),
    )
}

function readExportedNames(path) {
  const text = readFileSync(path, 'utf8')
  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(
    ([, list]) => list.match(/\w+(?=\s*(,|$))/g) ?? [],
  )
  const declared =
    text.match(/(?<=^export (declare |async )?(function|const|class|type) )\w+/gm) ?? []
  return [...listed, ...declared]
}

const sharedLength = (a, b) => a.split(sep).findIndex((name, at) => name !== b.split(sep)[at])

/** An example as a module. Each name comes from the nearest entry that has it, or the prelude. */
function toModule({ path, code }) {
  const nearestFirst = entries
    .map(({ source }) => source)
    .sort((a, b) => sharedLength(b, path) - sharedLength(a, path) || a.length - b.length)
  const isModule = /^(import|export) /m.test(code)
  const words = new Set(code.match(/\w+/g))
  const ownImports =
    code
      .match(/^import [^']*/gm)
      ?.join(' ')
      .match(/\w+/g) ?? []
  const ownNames = code.match(/(?<=^(export )?(const|function) )\w+/gm) ?? []
  if (isModule) for (const name of [...ownImports, ...ownNames]) words.delete(name)
  const imports = [path, ...nearestFirst, prelude].flatMap((source) => {
    const names = readExportedNames(source).filter((name) => words.delete(name))
    const specifier = JSON.stringify(source.replace(/\.tsx?$/, ''))
    return names.length > 0 ? [`import { ${names} } from ${specifier};`] : []
  })
  // In a function, an example may `return`, and may declare a name that is also imported.
  return imports.join('') + (isModule ? code : `async function example() {${code}\n}`)
}

/** tsc's errors in the examples, each placed at its line in the source. */
export function checkExamples(examples) {
  mkdirSync(join(root, '.cache'), { recursive: true })
  const folder = mkdtempSync(join(root, '.cache/examples-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [index, example] of examples.entries())
    writeFile(folder, `${index}.tsx`, toModule(example))
  const compilerOptions = {
    module: 'Preserve',
    moduleResolution: 'Bundler',
    moduleDetection: 'force',
    jsx: 'react-jsx',
    noUnusedLocals: false,
    noUnusedParameters: false,
    verbatimModuleSyntax: false,
  }
  writeFile(
    folder,
    'tsconfig.json',
    JSON.stringify({ extends: '../../tsconfig.base.json', compilerOptions }),
  )
  const { status, stdout, stderr } = spawnSync('npx tsc --pretty false', {
    cwd: folder,
    encoding: 'utf8',
    shell: true,
  })
  if (status === 0) return []
  return (stdout || stderr)
    .trim()
    .split(/\n(?! )/)
    .map((error) =>
      error.replace(/^(\d+)\.tsx\((\d+),\d+\)/, (_, index, line) => {
        const example = examples[index]
        return `${relative(root, example.path)}:${example.line + Number(line) - 1}`
      }),
    )
}
