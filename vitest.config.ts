import { defineConfig } from 'vitest/config'
import { isQuick } from './test/support/project.js'

// A workspace's other configs, named vitest.<name>.config.ts, are for the full run only.
const configs = isQuick ? 'vitest.config.ts' : 'vitest*.config.ts'

export default defineConfig({
  test: {
    projects: [
      `{packages,apps}/*/${configs}`,
      'test/vitest.config.ts',
      ...(isQuick ? [] : ['test/{behaviour,simulation,ten}/vitest.config.ts']),
    ],
    allowOnly: false,
    // vitest would leave one core idle, which on two doubles the time.
    maxWorkers: '100%',
  },
})
