import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    projects: [
      'packages/*/vitest*.config.ts',
      'apps/*/vitest*.config.ts',
      'test/vitest.config.ts',
      'test/ten/vitest.config.ts',
    ],
    allowOnly: false,
    // vitest would leave one core idle, which on two doubles the time.
    maxWorkers: '100%',
  },
})
