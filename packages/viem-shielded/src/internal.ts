// What Shieldkit's own packages share. It is not public: any of it may change in any release.

export { toNodeError, toSafeError, toWalletError } from './endpoint/errors.js'
export { isFailure } from './endpoint/failures.js'
export { appendArguments } from './protocol/abi/encodeArguments.js'
export { linkLibrary, listLibraries } from './protocol/abi/link.js'
export {
  getSelector,
  isShielded,
  isShieldedType,
  toPlainParameters,
  toPlainType,
} from './protocol/abi/shieldedTypes.js'
export { readBase64 } from './protocol/ten/base64.js'
export { parseToken } from './protocol/ten/parseToken.js'
