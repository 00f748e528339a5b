import { defineConfig } from 'vitest/config'

// Apart from `npm test`: npm installs and builds a whole clone for it, and sees only commits.
export default defineConfig({ test: { testTimeout: 1_200_000, hookTimeout: 120_000 } })
