export { ProtocolError } from '../errors/protocol.js'
export { deriveKeys, type SessionKeys } from './seismic/deriveKeys.js'
export { encodeAad } from './seismic/encodeAad.js'
export { getPublicKey } from './seismic/getPublicKey.js'
export { getSharedPoint } from './seismic/getSharedPoint.js'
export { getSigningDigest } from './seismic/getSigningDigest.js'
export { open } from './seismic/open.js'
export { openEnvelope } from './seismic/openEnvelope.js'
export { parseRpcParameter } from './seismic/parseRpcParameter.js'
export { parseTransaction } from './seismic/parseTransaction.js'
export { randomEncryptionNonce } from './seismic/randomEncryptionNonce.js'
export { seal } from './seismic/seal.js'
export { sealEnvelope } from './seismic/sealEnvelope.js'
export { serializeTransaction } from './seismic/serializeTransaction.js'
export { type TypedDataRequest, toRpcParameter } from './seismic/toRpcParameter.js'
export { type SeismicTypedData, toTypedData } from './seismic/toTypedData.js'
export type {
  GasPayment,
  Revision,
  SealMetadata,
  SeismicSignature,
  SeismicTransaction,
  SignedSeismicTransaction,
} from './seismic/types.js'
export { eciesDecrypt } from './ten/eciesDecrypt.js'
export { eciesEncrypt } from './ten/eciesEncrypt.js'
export { getViewingKeyDigest } from './ten/getViewingKeyDigest.js'
export { getViewingKeyText } from './ten/getViewingKeyText.js'
export { getViewingKeyToken } from './ten/getViewingKeyToken.js'
export { getViewingKeyTypedData } from './ten/getViewingKeyTypedData.js'
