// What generated code imports, in Node and in browsers. It is not public: any of it may change in
// any release, and `shieldkit build` then writes code that matches.
export { deployToNode } from './deployToNode.js'
export { deployToTestChain, type TestChain } from './deployToTestChain.js'
export { openBrowserChain } from './openBrowserChain.js'
export { startAppChain } from './startAppChain.js'
