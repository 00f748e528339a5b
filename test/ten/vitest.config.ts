import { defineProject } from 'vitest/config'

export default defineProject({
  test: {
    name: 'ten',
    globalSetup: 'support/compile.ts',
    // Each test has a node of its own, so files can share one load of viem and EthereumJS.
    isolate: false,
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
})
