import { defineProject } from 'vitest/config'

export default defineProject({
  // Each test has a node of its own, so files can share one load of viem and EthereumJS.
  test: { name: 'devnode', isolate: false, testTimeout: 120_000, hookTimeout: 180_000 },
})
