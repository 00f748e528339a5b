import type { Wallet } from '@rainbow-me/rainbowkit'
import type { CreateConnectorFn } from 'wagmi'
import { type BurnerParameters, burner, burnerDefaults } from '../burner/burner.js'
import { burnerIcon } from '../burner/icon.js'

/**
 * The burner as an entry of RainbowKit's wallet list. It needs no WalletConnect project id.
 * List it as it is, or call it with the options of `burner`.
 *
 * @example
 * const connectors = connectorsForWallets(
 *   [{ groupName: 'Play', wallets: [burnerWallet({ privateKeys })] }],
 *   { appName: 'Walnut', projectId: '' },
 * )
 */
export function burnerWallet(parameters: { projectId: string }): Wallet
export function burnerWallet(parameters?: BurnerParameters): () => Wallet
export function burnerWallet(
  parameters: BurnerParameters | { projectId: string } = {},
): Wallet | (() => Wallet) {
  // RainbowKit calls each entry of the list with the app's settings.
  if ('projectId' in parameters) return createWallet({})
  return () => createWallet(parameters)
}

function createWallet(parameters: BurnerParameters): Wallet {
  const createBurner = burner(parameters)
  return {
    id: parameters.id ?? burnerDefaults.id,
    name: parameters.name ?? burnerDefaults.name,
    iconUrl: burnerIcon,
    iconBackground: '#241a33',
    installed: true,
    createConnector:
      (details: object): CreateConnectorFn =>
      (config) => ({ ...createBurner(config), ...details }),
  }
}
