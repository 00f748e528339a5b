import type { Config } from './types.js'

/**
 * Types the default export of `shieldkit.config.ts`.
 *
 * @example
 * export default defineConfig({
 *   async deploy({ deploy }) {
 *     return { safe: await deploy('Safe') }
 *   },
 * })
 */
export function defineConfig(config: Config): Config {
  return config
}
