// What `shieldkit script` calls. It is not public: any of it may change in any release.
// It is an entry of its own because it loads the EVM's modules, which tests take from a bundle.
export { ask, Fork } from './Fork.js'
export { findEntry } from './findEntry.js'
export { findRpcUrl } from './findRpcUrl.js'
export { idOf } from './link.js'
export { loadScript } from './loadScript.js'
export { type PlannedTransaction, plan } from './plan.js'
export { printArgument, printReturns } from './printValues.js'
export type { Script, ScriptRun } from './ScriptRun.js'
export { simulate } from './simulate.js'
