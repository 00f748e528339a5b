import { defineTests, isQuick } from '../support/project.js'

export default defineTests({
  test: {
    name: 'simulation',
    testTimeout: 600_000,
    env: { SIMULATION_RUNS: process.env.SIMULATION_RUNS ?? (isQuick ? '4' : '200') },
  },
})
