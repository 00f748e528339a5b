import { defineProject } from 'vitest/config'

export default defineProject({
  test: { name: 'ship', include: ['*.test.ts'], testTimeout: 600_000 },
})
