import { defineTests } from './support/project.js'

export default defineTests({
  test: { name: 'ship', include: ['*.test.ts'], testTimeout: 600_000 },
})
