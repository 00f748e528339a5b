import { join } from 'node:path'
import { configDefaults, mergeConfig, type UserWorkspaceConfig } from 'vitest/config'
import { entries } from '../../scripts/workspace.mjs'

export const isQuick = Boolean(process.env.SHIELDKIT_QUICK_TESTS)

const at = (name: string) => join(import.meta.dirname, name)

/** A vitest project whose imports of our packages lead to their source. */
export function defineTests(project: UserWorkspaceConfig): UserWorkspaceConfig {
  const alias = entries.map(({ specifier, source }) => ({
    find: new RegExp(`^${specifier}$`),
    replacement: source,
  }))
  const test = {
    exclude: [...configDefaults.exclude, ...(isQuick ? ['**/*.{e2e,slow}.test.*'] : [])],
    globalSetup: [at('solcCache.ts'), at('prepare.ts')],
    setupFiles: [at('solcCache.ts')],
    // Loading viem and the EVM again for each file would take longer than most tests do.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  }
  return mergeConfig({ resolve: { alias }, test }, project)
}
