import { type Hex, hashMessage, hashTypedData } from 'viem'
import { getViewingKeyText } from './getViewingKeyText.js'
import { getViewingKeyTypedData } from './getViewingKeyTypedData.js'
import type { ViewingKeyClaim, ViewingKeySignatureType } from './types.js'

/** The hash from which a signature of either type recovers its account. */
export function getViewingKeyDigest(claim: ViewingKeyClaim, type: ViewingKeySignatureType): Hex {
  return type === 'Personal'
    ? hashMessage(getViewingKeyText(claim))
    : hashTypedData(getViewingKeyTypedData(claim))
}
