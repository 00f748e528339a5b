import { defaultExclude, defineProject, type UserWorkspaceConfig } from 'vitest/config'

export type Versions = { react: 18 | 19; wagmi: 2 | 3 }

/** RainbowKit needs wagmi 2, and the others gain nothing from a second run. */
const runOnce = ['src/rainbowkit/**', 'src/{entries,layout}.test.ts', 'src/hooks/networks.test.tsx']

/** The suite on one pair of React and wagmi majors. */
export function defineReactProject(name: string, versions: Versions): UserWorkspaceConfig {
  const isMainPair = versions.react === 19 && versions.wagmi === 2
  return defineProject({
    resolve: { alias: versions.wagmi === 3 ? { wagmi: 'wagmi3' } : {} },
    test: {
      name,
      include: ['src/**/*.test.{ts,tsx}'],
      exclude: [...defaultExclude, ...(isMainPair ? [] : runOnce)],
      provide: { versions },
      globalSetup: [
        'test/compileVault.ts',
        'test/compileCoin.ts',
        'test/compileDiary.ts',
        'test/compileLobby.ts',
      ],
      setupFiles: [...(versions.react === 18 ? ['test/react18.ts'] : []), 'test/setup.ts'],
      environment: 'happy-dom',
      environmentOptions: { happyDOM: { settings: { fetch: { disableSameOriginPolicy: true } } } },
      // Importing viem, wagmi and the EVM for each file would take longer than the tests do.
      isolate: false,
      testTimeout: 60_000,
      hookTimeout: 120_000,
    },
  })
}
