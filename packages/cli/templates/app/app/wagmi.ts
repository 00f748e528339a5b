// Don't import generated/contracts here. Saving a contract would reload this file, and a new
// config starts with no wallet connected. providers.tsx and the components can import it.
import { connectorsForWallets, type WalletList } from '@rainbow-me/rainbowkit'
import { walletConnectWallet } from '@rainbow-me/rainbowkit/wallets'
import { burnerWallet } from '@shieldkit/react/rainbowkit'
import { createConfig } from 'wagmi'
import { chain, network, transport } from '../generated/chain'

// Set this in .env.local to offer WalletConnect, which is how wallets on phones connect.
const projectId = process.env.NEXT_PUBLIC_WALLETCONNECT_PROJECT_ID ?? ''

// No wallet but the burner can reach a chain inside the page.
const isReachable = network !== 'browser'

// The burner's key is kept in the browser's storage, so it should hold nothing of value.
const wallets: WalletList = [{ groupName: 'No wallet needed', wallets: [burnerWallet()] }]
// WalletConnect starts as soon as it is listed, and it needs a browser's storage.
if (projectId && isReachable && typeof window !== 'undefined')
  wallets.push({ groupName: 'On your phone', wallets: [walletConnectWallet] })

export const config = createConfig({
  chains: [chain],
  transports: { [chain.id]: transport },
  connectors: connectorsForWallets(wallets, { appName: 'Safe', projectId }),
  // Lists the wallets that are installed in the browser.
  multiInjectedProviderDiscovery: isReachable,
  ssr: true,
})
