import { type ChildProcess, execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { appFolder } from '../../scripts/lib/command'
import { writeSettings } from '../../scripts/lib/settingsFile'

const tsconfig = { extends: '../../tsconfig.json', include: ['src', 'scripts'] }

const routerPages = {
  'src/app/app-router/page.tsx': "export { default } from '../../../test/routers/appRouterPage'",
  'src/pages/pages-router.tsx': `export { default } from '../../test/routers/pagesRouterPage'
export { getStaticProps } from '../../test/routers/server'`,
}

const env = {
  ...process.env,
  // vitest sets this to "test", which is neither of the two that Next.js builds for.
  NODE_ENV: undefined as never,
  NEXT_TELEMETRY_DISABLED: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  NO_COLOR: '1',
}

/** Runs Node to its end. A failure throws, with `code`, `stdout` and `stderr`. */
export function runNode(args: string[], cwd: string, extraEnv = {}) {
  return promisify(execFile)(process.execPath, args, { cwd, env: { ...env, ...extraEnv } })
}

/** Node's arguments for one of the commands in `scripts/`. */
export const script = (name: string, args: string[]) => [
  '--import',
  'tsx',
  `scripts/${name}.ts`,
  ...args,
]

export function runScript(name: string, args: string[], cwd = appFolder, extraEnv = {}) {
  return runNode(script(name, args), cwd, extraEnv)
}

/** Starts Node, and resolves once its output matches `ready`. */
export async function startNode(args: string[], cwd: string, ready: RegExp, extraEnv = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...env, ...extraEnv } })
  let output = ''
  const match = await new Promise<RegExpExecArray>((resolve, reject) => {
    function read(chunk: Buffer) {
      output += chunk
      const found = ready.exec(output)
      if (found) resolve(found)
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    child.on('exit', (code) => reject(new Error(`Exited with ${code}:\n${output}`)))
  })
  return { match, output: () => output, stop: () => interrupt(child) }
}

async function interrupt(child: ChildProcess) {
  if (child.exitCode === null && child.kill('SIGINT')) await once(child, 'exit')
  return child.exitCode
}

/**
 * A copy of the app, so that a test can build it and edit its contracts while a developer runs the
 * real one. It is made inside the app's folder, where Node and Turbopack find the same packages.
 */
export function copyApp() {
  const parent = join(appFolder, '.scratch')
  mkdirSync(parent, { recursive: true })
  const folder = mkdtempSync(join(parent, 'app-'))
  const skipped = /^(\..*|node_modules|bench|out|public|storybook-static|test)$/
  for (const name of readdirSync(appFolder).filter((entry) => !skipped.test(entry))) {
    cpSync(join(appFolder, name), join(folder, name), { recursive: true })
  }
  // The real app's npm start may be running.
  rmSync(join(folder, 'generated', '.dev.lock'), { force: true })
  // Extra pages, which try the kit's server rendering in both routers.
  const routers = join('test', 'routers')
  cpSync(join(appFolder, routers), join(folder, routers), { recursive: true })
  for (const [file, source] of Object.entries(routerPages)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), source)
  }
  // The developer's own settings may name a deployment.
  writeSettings(join(folder, 'public', 'settings.json'), { version: 1, networks: {} })
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig))
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }) }
}
