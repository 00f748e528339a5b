import { execSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished } from 'vitest'

/**
 * Starts a registry that notes each name it is asked for. It refuses ours, so that no test can
 * fetch a stranger's package of that name, and redirects the rest to the configured registry.
 * `env` goes in front of a command, and points any package manager at it.
 */
export async function startRegistry() {
  const upstream = execSync('npm config get registry --no-workspaces', { encoding: 'utf8' })
  const asked = []
  const server = createServer(({ url }, response) => {
    asked.push(decodeURIComponent(url))
    if (url.includes('shieldkit')) response.writeHead(404).end()
    else response.writeHead(307, { location: upstream.trim().replace(/\/$/, '') + url }).end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())

  const settings = ['npm_config_registry', 'pnpm_config_registry', 'YARN_NPM_REGISTRY_SERVER']
  const env = settings.map((name) => `${name}=http://127.0.0.1:${server.address().port}`)
  return {
    env: `${env.join(' ')} YARN_UNSAFE_HTTP_WHITELIST=127.0.0.1 YARN_ENABLE_TELEMETRY=0 DO_NOT_TRACK=1`,
    expectNoneOfOurs() {
      // This shows that the manager did use this registry.
      expect(asked).toContain('/wagmi')
      expect(asked.filter((path) => path.includes('shieldkit'))).toEqual([])
    },
  }
}
