import type { Revision } from './types.js'

type RevisionRules = {
  /** Whether the RLP has `authorizationList`, and the typed data its hash and `isCreate`. */
  authorizations: boolean
  /** Whether the RLP and the typed data have `gasPayment`. */
  gasPayment: boolean
  /** The HKDF info of the key that seals responses. */
  responseInfo: string
}

export const requestInfo = 'aes-gcm key'
const responseInfo = 'seismic/response/aes-256-gcm/v1'

/** Everything in which the wire revisions differ. */
export const revisions: Record<Revision, RevisionRules> = {
  1: { authorizations: false, gasPayment: false, responseInfo: requestInfo },
  3: { authorizations: true, gasPayment: false, responseInfo },
  4: { authorizations: true, gasPayment: true, responseInfo },
}
