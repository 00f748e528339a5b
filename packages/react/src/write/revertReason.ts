// Most pages never see a mined write revert, so this is loaded only when one does.
export { getRevertReason } from '@shieldkit/viem-shielded'
