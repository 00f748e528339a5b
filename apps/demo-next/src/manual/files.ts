import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Game } from '../games/game'

// These run only while the site is built, so the comments tell Turbopack not to trace their paths.

const appFolder = process.env.DEMO_FOLDER ?? process.cwd()
const read = (...parts: string[]) =>
  readFileSync(join(/* turbopackIgnore: true */ ...parts), 'utf8').replaceAll('\r\n', '\n')

function findDocs(folder = appFolder): string {
  const docs = join(/* turbopackIgnore: true */ folder, 'docs')
  if (existsSync(docs)) return docs
  if (dirname(folder) === folder)
    throw new Error('The demo needs the docs folder of its repository.')
  return findDocs(dirname(folder))
}

/** The names of the manual's pages, such as `hooks`. */
export function listPages(): string[] {
  return readdirSync(findDocs()).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? [])
}

/** A page's Markdown. The manual's front page is the README. */
export function readPage(name: string | undefined): string {
  return read(findDocs(), name === undefined ? '../README.md' : `${name}.md`)
}

/** The lines of a game's source between `// #region hooks` and `// #endregion`. */
export function readHooks({ slug, hooksFile }: Game): string {
  const source = read(appFolder, 'src/games', slug, hooksFile)
  const [, indent, lines] = /^( *)\/\/ #region hooks\n(.*?)\n *\/\/ #endregion/ms.exec(source) ?? []
  if (!lines) throw new Error(`${slug}/${hooksFile} has no "// #region hooks" to show on the site.`)
  return lines.replace(new RegExp(`^${indent}`, 'gm'), '')
}
