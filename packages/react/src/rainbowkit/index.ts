export {
  createSeismicDevnet,
  devnet,
  localSeismicDevnet,
  sanvil,
  seismicMainnet,
  seismicTestnet,
} from '@shieldkit/viem-shielded'
export { burnerWallet } from './burnerWallet.js'
