import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { isCancel, text } from '@clack/prompts'
import type { Command } from 'commander'
import { CliError } from '../runtime/errors.js'
import { addDependencies } from '../scaffold/manifest.js'
import {
  getRunningManager,
  installDependencies,
  type PackageManager,
  packageManagerOption,
  showProgress,
} from '../scaffold/packageManager.js'
import { readTemplateFolder, writeNewFiles } from '../scaffold/template.js'
import { findOwnPackages, toDependencies, writeTarballs } from '../scaffold/vendor.js'
import { log } from '../utils/log.js'

/** What a new repository, an editor or a file manager leaves in a folder that is otherwise empty. */
const harmless = new Set(['.git', '.DS_Store', 'Thumbs.db', '.idea', '.vscode', 'LICENSE'])

type Flags = { install: boolean; packageManager?: PackageManager }

export function register(command: Command): void {
  command
    .argument('[dir]', 'a new or empty folder for the app')
    .option('--no-install', 'write the files, and leave the install to you')
    .addOption(packageManagerOption('the one that runs this command'))
    .action(create)
}

function findProblem(dir: string): string | undefined {
  if (!existsSync(dir)) return undefined
  if (!statSync(dir).isDirectory()) return `${dir} is a file. Choose another name.`
  if (readdirSync(dir).every((name) => harmless.has(name))) return undefined
  return `${dir} is not empty. Choose another folder, or run \`shieldkit init\` there to add Shieldkit to an app.`
}

async function askForFolder(): Promise<string> {
  if (!process.stdin.isTTY || !process.stdout.isTTY)
    throw new CliError('Name a folder for the app, as in: shieldkit create my-app')
  const answer = await text({
    message: 'Which folder should the app go in?',
    placeholder: 'my-app',
    defaultValue: 'my-app',
    validate: (value) => findProblem(value || 'my-app'),
  })
  if (isCancel(answer)) throw new CliError('Cancelled. Nothing was written.')
  return answer
}

/** The nearest name that npm accepts. */
function toPackageName(folder: string): string {
  const words = folder.toLowerCase().match(/[a-z\d]+/g) ?? ['app']
  return words.join('-').slice(0, 214)
}

async function create(given: string | undefined, flags: Flags): Promise<void> {
  const dir = given || (await askForFolder())
  const problem = findProblem(dir)
  if (problem) throw new CliError(problem)

  const root = resolve(dir)
  const packages = findOwnPackages()
  const files = readTemplateFolder('app')
  const manifest = JSON.parse(files['package.json'] ?? '')
  manifest.name = toPackageName(basename(root))
  addDependencies(manifest, toDependencies(packages))
  const manager = flags.packageManager ?? getRunningManager()
  // Without a lock file of its own, Yarn takes the app for a part of any project above it.
  if (manager === 'yarn') files['yarn.lock'] = ''
  files['package.json'] = `${JSON.stringify(manifest, null, 2)}\n`
  await showProgress(`Creating ${root}`, async () => {
    await writeTarballs(root, packages)
    writeNewFiles(root, files)
  })

  const advice = `The app's files are in place. Run \`${manager} install\` in ${root} to finish.`
  if (flags.install) await installDependencies(manager, root, advice)
  const quoted = /^[\w./:\\-]+$/.test(dir) ? dir : `'${dir.replaceAll("'", "'\\''")}'`
  const steps = [
    ...(root === process.cwd() ? [] : [`cd ${quoted}`]),
    ...(flags.install ? [] : [`${manager} install`]),
    `${manager} run dev`,
  ]
  log(`\nYour app is ready. To start it:\n\n  ${steps.join(' && ')}\n`)
}
