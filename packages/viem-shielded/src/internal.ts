// What Shieldkit's own packages share. It is not public: any of it may change in any release.

export { createSessionClient } from './clients/createSessionClient.js'
export { withPublicActions } from './clients/createShieldedPublicClient.js'
export { withWalletActions } from './clients/createShieldedWalletClient.js'
export { toNodeError, toSafeError, toWalletError } from './errors/toSafeError.js'
export type { SessionClient } from './networks/types.js'
export { appendArguments } from './protocol/abi/encodeArguments.js'
export { toPlainParameters } from './protocol/abi/shieldedTypes.js'
export { readBase64 } from './protocol/ten/base64.js'
export { parseToken } from './protocol/ten/parseToken.js'
export { transportOf } from './utils/transportOf.js'
