import { defineProject } from 'vitest/config'

// The commands and Storybook, which need no production build.
export default defineProject({
  test: {
    name: 'demo-tools',
    include: ['test/tools/**/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
