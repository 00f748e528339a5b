import { once } from 'node:events'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import spawn from 'cross-spawn'
import { getAppEnv } from '../config/loadEnv.js'
import { CliError } from '../runtime/errors.js'

export type App = {
  /** Resolves once the page has loaded at the local URL that the command printed. */
  url: Promise<string>
  exitCode: Promise<number>
  stop(): Promise<void>
}

const localUrl = /https?:\/\/(localhost|127\.0\.0\.1|\[::1\]):\d+\S*(?=\s)/

/** Runs the app's own dev command, such as `next dev`, and passes its output on. */
export function startApp(
  [program, ...args]: readonly [string, ...string[]],
  root: string,
  hostAddress = '',
  extraEnv: NodeJS.ProcessEnv = {},
): App {
  const env = { ...getAppEnv(), ...extraEnv }
  const pathName = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH'
  env[pathName] = [join(root, 'node_modules', '.bin'), env[pathName]].join(delimiter)
  // The app must see the dev node, whichever network `.env` names for builds.
  env.SHIELDKIT_NETWORK = ''
  // Next.js serves other devices only at an address that its config allows.
  env.SHIELDKIT_HOST = hostAddress
  if (process.stdout.isTTY && !env.NO_COLOR) env.FORCE_COLOR ??= '1'
  const child = spawn(program, args, { env, stdio: ['inherit', 'pipe', 'inherit'] })

  const exitCode = once(child, 'exit').then(
    ([code]) => code ?? 1,
    (error) => {
      throw new CliError(`"${program}" did not start (${error.code}). Is it installed?`)
    },
  )

  let lastOutputTime = 0
  let output: string | undefined = ''
  const printedUrl = new Promise<string>((resolve) => {
    child.stdout?.on('data', (chunk) => {
      process.stdout.write(chunk)
      lastOutputTime = Date.now()
      if (output === undefined) return
      output = (output + chunk).slice(-10_000)
      const found = localUrl.exec(stripVTControlCharacters(output))
      if (!found) return
      output = undefined
      resolve(found[0])
    })
  })

  async function loadPage(url: string): Promise<string> {
    // A dev server compiles a page on its first request. Make that request now, so that the user's
    // tab loads at once, and let the server finish logging it.
    await fetch(url, { redirect: 'manual' }).then(
      (response) => response.text(),
      () => {},
    )
    const deadline = Date.now() + 3_000
    do await sleep(300)
    while (Date.now() - lastOutputTime < 300 && Date.now() < deadline)
    return url
  }

  return {
    url: printedUrl.then(loadPage),
    exitCode,
    async stop() {
      const timer = setTimeout(() => child.kill('SIGKILL'), 5_000)
      child.kill('SIGTERM')
      await exitCode.catch(() => {})
      clearTimeout(timer)
    },
  }
}
