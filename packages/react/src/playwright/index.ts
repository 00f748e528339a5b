export { type BrowserWallet, type InstallWalletOptions, installWallet } from './installWallet.js'
