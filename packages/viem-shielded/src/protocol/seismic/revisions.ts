import type { Revision } from './types.js'

type RevisionRules = {
  /** Whether the RLP has `authorizationList`, and the typed data its hash and `isCreate`. */
  authorizations: boolean
  /** The HKDF info of the key that seals responses. */
  responseInfo: string
}

export const requestInfo = 'aes-gcm key'

/** Everything in which the wire revisions differ. */
export const revisions: Record<Revision, RevisionRules> = {
  1: { authorizations: false, responseInfo: requestInfo },
  3: { authorizations: true, responseInfo: 'seismic/response/aes-256-gcm/v1' },
}
