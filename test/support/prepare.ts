import { execSync } from 'node:child_process'
import type { TestProject } from 'vitest/node'
import { generate } from '../../scripts/generate.mjs'
import { root } from '../../scripts/setup.mjs'
import { packages } from '../../scripts/workspace.mjs'

const needsBuild = (path: string) => /\.e2e\.test\.|\/apps\/[^/]+\/test\//.test(path)

/** Generates what the sources import, and builds only if a test that is about to run needs it. */
export function setup(project: TestProject): void {
  const { vitest } = project
  // Every project runs this, each with its own copy of the module.
  const prepared = Symbol.for('shieldkit.prepared')
  if (Reflect.has(vitest, prepared)) return
  Reflect.set(vitest, prepared, true)

  function prepare(paths: string[]) {
    generate(packages)
    if (paths.some(needsBuild)) execSync('npm run --silent build', { cwd: root, stdio: 'inherit' })
  }
  prepare(vitest.state.getPaths())
  project.onTestsRerun((files) => prepare(files.map(({ moduleId }) => moduleId)))
}
