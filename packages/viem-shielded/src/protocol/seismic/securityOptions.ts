/** The options for how one Seismic request is sealed. */
export const securityOptions: readonly string[] = [
  'blocksWindow',
  'encryptionNonce',
  'expiresAtBlock',
  'recentBlockHash',
]
