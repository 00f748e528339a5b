import type { ViewingKeyClaim } from './types.js'

/** What an account signs for the type `Personal`. */
export function getViewingKeyText({ token, chainId }: ViewingKeyClaim): string {
  return `Token: ${token.slice(2).toUpperCase()} on chain: ${chainId} version: 1`
}
