export { createTestChain } from './createTestChain.js'
export type { TestChain, TestChainOptions } from './types.js'
