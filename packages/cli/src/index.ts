export { defineConfig } from './config/defineConfig.js'
export type { Config, DeployContext, DeployedContract, Register } from './config/types.js'
