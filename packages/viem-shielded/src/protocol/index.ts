export { eciesDecrypt, eciesEncrypt } from './ecies.js'
export { ProtocolError } from './errors.js'
export { deriveKeys, getPublicKey, getSharedPoint, type SessionKeys } from './keys.js'
export { parseTransaction } from './parse.js'
export { parseRpcParameter } from './parseRpcParameter.js'
export { encodeAad, open, randomEncryptionNonce, seal } from './sealing.js'
export { serializeTransaction } from './serialize.js'
export {
  getSigningDigest,
  type SeismicTypedData,
  type TypedDataRequest,
  toRpcParameter,
  toTypedData,
} from './typedData.js'
export type {
  Revision,
  SealMetadata,
  SeismicSignature,
  SeismicTransaction,
  SignedSeismicTransaction,
} from './types.js'
export {
  getViewingKeyDigest,
  getViewingKeyText,
  getViewingKeyToken,
  getViewingKeyTypedData,
} from './viewingKey.js'
