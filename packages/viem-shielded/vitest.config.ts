import { defineProject } from 'vitest/config'

export default defineProject({
  test: {
    name: 'viem-shielded',
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The files share viem, the compiler and what it compiled. Each test has a node of its own.
    isolate: false,
    typecheck: { enabled: true, tsconfig: 'tsconfig.test.json' },
  },
})
