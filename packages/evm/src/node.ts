// Faster cryptography for Shieldkit's other packages, in Node only. It may change in any release.

export { wasmCurve } from './crypto/wasmCurve.js'
export { useWasmKeccak } from './crypto/wasmKeccak.js'
