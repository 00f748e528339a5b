import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { run, temporaryFolder } from './processes.js'

export const shieldkit = `node "${root}/packages/cli/bin/shieldkit.js"`

/** Each manager's command, and the package that has it. Yarn 1 and Yarn 4 share only a name. */
export const managers = {
  npm: { command: 'npm' },
  pnpm: { command: 'pnpm', from: 'pnpm@12.30.1' },
  'Yarn 1': { command: 'yarn', from: 'yarn@1.22.22' },
  'Yarn 4': { command: 'yarn', from: '@yarnpkg/cli-dist@4.18.1' },
  Bun: { command: 'bun', from: 'bun@1.5.0' },
}

/**
 * Starts a registry that notes each name it is asked for. It refuses ours, so that no test can
 * fetch a stranger's package of that name, and redirects the rest to the configured registry.
 */
async function startRegistry(folder) {
  const upstream = (await run('npm config get registry --loglevel=error', folder)).trim()
  const asked = []
  const server = createServer(({ url }, response) => {
    asked.push(decodeURIComponent(url))
    if (url.includes('shieldkit')) response.writeHead(404).end()
    else response.writeHead(307, { location: upstream.replace(/\/$/, '') + url }).end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return { url: `http://127.0.0.1:${server.address().port}`, asked }
}

/** Installs a manager for one test. Commands given to `run` find it, and use that registry. */
export async function useManager({ from }) {
  const folder = temporaryFolder()
  if (from) await run(`npm install --prefix . ${from}`, folder)
  const { url, asked } = await startRegistry(folder)
  const variables = [
    `PATH="${folder}/node_modules/.bin:$PATH"`,
    `npm_config_registry=${url} pnpm_config_registry=${url} YARN_NPM_REGISTRY_SERVER=${url}`,
    'YARN_UNSAFE_HTTP_WHITELIST=127.0.0.1 YARN_ENABLE_TELEMETRY=0 DO_NOT_TRACK=1 NO_COLOR=1',
  ]
  return {
    run: (command, cwd) => run(`export ${variables.join(' ')}; ${command}`, cwd),
    expectNoRequestForOurs() {
      // The first line shows that the manager did use this registry, for what it had not cached.
      expect(asked).not.toEqual([])
      expect(asked.filter((path) => path.includes('shieldkit'))).toEqual([])
    },
  }
}
