import { defineTests } from '../support/project.js'

export default defineTests({
  test: {
    name: 'simulation',
    testTimeout: 600_000,
    env: { SIMULATION_RUNS: process.env.SIMULATION_RUNS ?? '200' },
  },
})
