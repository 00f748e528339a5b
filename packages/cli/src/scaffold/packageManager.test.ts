import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createFolder } from '../../test/project.js'
import { findAppManager, getRunningManager } from './packageManager.js'

test.each([
  [{ 'app/pnpm-lock.yaml': '' }, 'pnpm'],
  [{ 'app/yarn.lock': '' }, 'yarn'],
  [{ 'app/bun.lockb': '', 'app/yarn.lock': '' }, 'bun'],
  [{ 'app/package-lock.json': '', 'yarn.lock': '' }, 'npm'],
  [{ 'app/package.json': '{}', 'pnpm-lock.yaml': '' }, 'pnpm'],
  [{ 'app/package.json': '\uFEFF{"packageManager":"yarn@4.1.0"}', 'app/bun.lock': '' }, 'yarn'],
  [{ 'app/.git': '', 'yarn.lock': '' }, undefined],
])('the manager of an app with %j is %s', (files, manager) => {
  expect(findAppManager(join(createFolder(files), 'app'))).toBe(manager)
})

test.each([
  ['pnpm/10.0.0 npm/? node/v20.0.0', 'pnpm'],
  ['bun/1.2.0 npm/? node/v22.0.0', 'bun'],
  ['deno/2.0.0 npm/?', 'npm'],
  [undefined, 'npm'],
])('the user agent %s means %s', (agent, manager) => {
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('npm_config_user_agent', agent)
  expect(getRunningManager()).toBe(manager)
})
