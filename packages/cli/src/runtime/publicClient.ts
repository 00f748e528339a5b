// This pulls in every public action of viem, so it is loaded only for a deploy function that asks.
export { withPublicActions } from '@shieldkit/viem-shielded'
