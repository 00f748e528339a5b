import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import type { Project } from '../config/resolveConfig.js'
import { CliError } from '../runtime/errors.js'
import { readJson, showPath } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'

type Command = readonly [string, ...string[]]

/** How the app is built, and then served: from a folder of files, or by a command of its own. */
export type AppPlan = { build: Command | undefined } & ({ folder: string } | { command: Command })

type Choices = { words: string[]; folder: string | undefined; build: string | false | undefined }

/** The path with its links followed, as far as it exists. */
function toRealPath(path: string): string {
  if (existsSync(path)) return realpathSync(path)
  return join(toRealPath(dirname(path)), basename(path))
}

const holds = (folder: string, path: string) =>
  (toRealPath(path) + sep).startsWith(join(toRealPath(folder), sep))

/** Refuses to serve a folder that has the keys, or the config and the `.env` beside it. */
export function checkFolder(project: Project, folder: string, dataFolder: string): void {
  if (holds(folder, project.root))
    throw new CliError(
      `${showPath(folder)} holds the project itself, whose config visitors must not read. Give --static the folder of the built app, such as dist.`,
    )
  if (holds(folder, dataFolder) || holds(dataFolder, folder))
    throw new CliError(
      `Visitors can read ${showPath(folder)}, so the data folder must be apart from it. Give --data another folder.`,
    )
}

export function planApp(project: Project, choices: Choices, dataFolder: string): AppPlan {
  const { root } = project
  const manifestPath = join(root, 'package.json')
  const manifest = toRecord(existsSync(manifestPath) ? readJson(manifestPath) : {})
  const hasScript = (name: string) => Object.hasOwn(toRecord(manifest.scripts), name)
  if (choices.build && !hasScript(choices.build))
    throw new CliError(
      `package.json has no script "${choices.build}". Give --build one that it has.`,
    )
  const script = choices.build ?? (hasScript('build') && 'build')
  const build = script ? (['npm', 'run', script] as const) : undefined

  // Next.js and Vite publish all that is in this folder.
  checkFolder(project, join(root, 'public'), dataFolder)
  const [program, ...args] = choices.words
  if (program && choices.folder)
    throw new CliError('Give either --static or a command after --, and not both.')
  if (program) return { build, command: [program, ...args] }
  const usesNext = [manifest.dependencies, manifest.devDependencies].some(
    (all) => toRecord(all).next,
  )
  if (usesNext && !choices.folder)
    return { build, command: ['next', 'start', root, '--hostname', '127.0.0.1'] }
  const folder = choices.folder ? resolve(choices.folder) : join(root, 'dist')
  checkFolder(project, folder, dataFolder)
  return { build, folder }
}
