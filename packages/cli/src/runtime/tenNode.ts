// This pulls in TEN's client, so it is loaded only for a chain that needs it.
export { tenNode } from '@shieldkit/viem-shielded/ten'
