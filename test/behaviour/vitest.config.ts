import { defineTests } from '../support/project.js'

export default defineTests({
  test: { name: 'behaviour', testTimeout: 120_000, hookTimeout: 120_000 },
})
