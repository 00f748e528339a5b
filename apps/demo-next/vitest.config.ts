import { defineTests } from '../../test/support/project.js'

export default defineTests({ test: { name: 'demo-unit', include: ['src/**/*.test.{ts,tsx}'] } })
