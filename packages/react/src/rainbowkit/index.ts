export {
  createSeismicDevnet,
  devnet,
  localSeismicDevnet,
  sanvil,
  seismicMainnet,
  seismicTestnet,
} from '@shieldkit/viem-shielded'
export type { RainbowKitChain } from '../seismicReact.js'
export { burnerWallet } from './burnerWallet.js'
