import { zeroAddress } from 'viem'
import type { ViewingKeyClaim, ViewingKeyTypedData } from './types.js'

/** What an account signs for the type `EIP712`. */
export function getViewingKeyTypedData({ token, chainId }: ViewingKeyClaim): ViewingKeyTypedData {
  return {
    domain: { name: 'Ten', version: '1.0', chainId, verifyingContract: zeroAddress },
    types: { Authentication: [{ name: 'Encryption Token', type: 'address' }] },
    primaryType: 'Authentication',
    message: { 'Encryption Token': token },
  }
}
