import { defineTests } from '../../test/support/project.js'

export default defineTests({
  test: { name: 'devnode', testTimeout: 120_000, hookTimeout: 180_000 },
})
