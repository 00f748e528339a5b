import { defineTests } from '../../test/support/project.js'

export default defineTests({
  test: {
    name: 'explorer',
    environment: 'happy-dom',
    globalSetup: ['test/compileTable.ts'],
    testTimeout: 120_000,
  },
})
