import { defineTests } from '../../test/support/project.js'

// These tests share one production build. Those in vitest.tools.config.ts need none.
export default defineTests({
  test: {
    name: 'demo',
    include: ['test/app/**/*.test.ts'],
    globalSetup: 'test/support/productionBuild.ts',
    // Files share their imports and one Chromium; each test has its own context and nodes.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
