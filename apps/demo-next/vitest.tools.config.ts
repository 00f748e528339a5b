import { defineTests } from '../../test/support/project.js'

// The commands and Storybook, which need no production build.
export default defineTests({
  test: {
    name: 'demo-tools',
    isolate: true,
    include: ['test/tools/**/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
