import { defineTests } from '../../test/support/project.js'

export default defineTests({ test: { name: 'solidity-runner', include: ['src/**/*.test.ts'] } })
