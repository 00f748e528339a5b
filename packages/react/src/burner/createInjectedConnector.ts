import type { EIP1193Provider } from 'viem'
import { type CreateConnectorFn, injected } from 'wagmi'
import { burnerIcon } from './icon.js'

/** wagmi's own `injected` connector, for an EIP-1193 provider made in the page or the test. */
export function createInjectedConnector(
  provider: EIP1193Provider,
  names: { id: string; name: string },
): CreateConnectorFn {
  const target = { ...names, icon: burnerIcon, provider }
  const create = injected({ target, shimDisconnect: false }) as CreateConnectorFn
  // `injected` finds no provider where there is no `window`.
  return (config) => ({ ...create(config), getProvider: async () => provider })
}
