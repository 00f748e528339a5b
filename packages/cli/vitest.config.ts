import { defineTests } from '../../test/support/project.js'

export default defineTests({ test: { name: 'cli', include: ['src/**/*.test.ts'] } })
