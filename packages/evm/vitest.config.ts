import { defineTests } from '../../test/support/project.js'

export default defineTests({
  test: { name: 'evm', testTimeout: 120_000, hookTimeout: 180_000 },
})
