// What Shieldkit's own packages share. It is not public: any of it may change in any release.

export { getContractEvents } from './actions/events/getContractEvents.js'
export { getLogs } from './actions/events/getLogs.js'
export { watchContractEvent } from './actions/events/watchContractEvent.js'
export { watchEvent } from './actions/events/watchEvent.js'
export { createSessionClient } from './clients/createSessionClient.js'
export { withPublicActions } from './clients/createShieldedPublicClient.js'
export { withWalletActions } from './clients/createShieldedWalletClient.js'
export { toNodeError, toSafeError, toWalletError } from './endpoint/errors.js'
export { getEndpoint, withEndpoint } from './endpoint/getEndpoint.js'
export type { BlockId, IsRewound } from './endpoint/rewinds.js'
export type { Rpc } from './endpoint/rpc.js'
export { transportOf } from './endpoint/transportOf.js'
export type { Named, WaitForWriteErrorType } from './errorTypes.js'
export type { SessionClient } from './networks/types.js'
export { type LeanPlayAccount, openPlayAccount } from './playAccount/openPlayAccount.js'
export { appendArguments } from './protocol/abi/encodeArguments.js'
export {
  getSelector,
  isShielded,
  isShieldedType,
  linkLibrary,
  listLibraries,
  toPlainParameters,
  toPlainType,
} from './protocol/abi/shieldedTypes.js'
export { readBase64 } from './protocol/ten/base64.js'
export { parseToken } from './protocol/ten/parseToken.js'
export { getNetwork } from './seismic/getNetwork.js'
export { waitForWrite } from './transactions/waitForWrite.js'
export { withSignals } from './utils/withSignals.js'
