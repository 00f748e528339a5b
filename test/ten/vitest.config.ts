import { defineTests } from '../support/project.js'

export default defineTests({
  test: {
    name: 'ten',
    globalSetup: 'support/compile.ts',
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
})
