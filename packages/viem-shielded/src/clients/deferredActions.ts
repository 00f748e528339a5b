// What few apps call through a client. A bundler makes this a chunk that loads on first use.
export { deployContract } from '../actions/contract/deployContract.js'
export { getRevertReason } from '../actions/contract/getRevertReason.js'
export {
  aesGcmDecryption,
  aesGcmEncryption,
  ecdh,
  hkdf,
  hkdf as hdfk,
  rng,
  secp256k1Signature,
} from '../actions/public/precompiles.js'
export { decryptTransaction } from '../actions/wallet/decryptTransaction.js'
export { deposit, getDepositCount, getDepositRoot } from '../deposit/deposit.js'
export { watchSRC20Events, watchSRC20EventsWithKey } from '../token/watchSRC20Events.js'
