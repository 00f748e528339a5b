// Only `evm/` uses this name.
export { memoize as remember } from './memoize.js'
