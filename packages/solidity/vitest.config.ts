import { defineProject } from 'vitest/config'

export default defineProject({
  test: { name: 'solidity', testTimeout: 60_000, hookTimeout: 120_000 },
})
