import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { copyApp, runScript } from './scratchApp'
import { serveFolder } from './serveFolder'

declare module 'vitest' {
  interface ProvidedContext {
    appUrl: string
  }
}

const basePath = '/some/games'

/**
 * Exports the app and serves it under a sub-path, once for all tests. With DEMO_TEST_BUILD set to
 * the folder of an export made with `--base-path /some/games`, that one is served instead.
 */
export default async function setup(project: TestProject) {
  let out = process.env.DEMO_TEST_BUILD
  if (!out) {
    const { folder, remove } = copyApp()
    process.once('exit', remove)
    await runScript('export', ['--base-path', basePath], folder)
    out = join(folder, 'out')
  }
  const server = await serveFolder(out, basePath)
  project.provide('appUrl', server.url)
  return server.close
}
