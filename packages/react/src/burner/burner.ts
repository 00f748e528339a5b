import { InvalidParameterError } from '@shieldkit/viem-shielded'
import { type Address, type Hex, http, type LocalAccount } from 'viem'
import type { CreateConnectorFn } from 'wagmi'
import { createInjectedConnector } from './createInjectedConnector.js'
import { createKeyWallet } from './createKeyWallet.js'
import {
  type BurnerStorage,
  loadOrCreateAccount,
  loadState,
  saveState,
  toStateStorage,
  tryPrivateKeyToAccount,
} from './storage.js'

export type BurnerParameters = {
  /** The accounts' keys. Without them the burner makes one, and keeps it in `localStorage`. */
  privateKeys?: readonly Hex[] | undefined
  /**
   * Where the burner keeps the key that it makes, its connection and its account, in place of
   * `localStorage` and wagmi's storage. With `sessionStorage`, each tab is a player of its own.
   */
  storage?: BurnerStorage | undefined
  /** Tells several burners in one config apart. Defaults to `'burner'`. */
  id?: string | undefined
  /** Defaults to `'Burner wallet'`. */
  name?: string | undefined
}

export type BurnerProperties = {
  /** The address of each key, in the order given. */
  getAddresses(): readonly Address[]
  selectAccount(address: Address): Promise<void>
}

export const burnerDefaults = { id: 'burner', name: 'Burner wallet' } as const

/**
 * A wagmi connector whose keys live in the page, so that it needs no extension and never prompts.
 * It remembers its connection and account across reloads. Keep nothing of value in it.
 *
 * @example
 * const config = createConfig({
 *   chains: [devnet],
 *   connectors: [burner({ privateKeys: [aliceKey, bobKey] })],
 *   transports: { [devnet.id]: http() },
 * })
 */
export function burner(
  parameters: BurnerParameters = {},
): CreateConnectorFn<unknown, BurnerProperties> {
  const { privateKeys, id = burnerDefaults.id, name = burnerDefaults.name } = parameters
  if (privateKeys?.length === 0)
    throw new InvalidParameterError(
      'burner() got no private keys. Pass one, or leave `privateKeys` out.',
    )
  let accounts = privateKeys?.map(toAccount)

  function getAccounts() {
    accounts ??= [loadOrCreateAccount(id, parameters.storage)]
    return accounts
  }

  return (config) => {
    const { chains, transports } = config
    const storage = parameters.storage ? toStateStorage(parameters.storage) : config.storage
    const wallet = createKeyWallet({
      getAccounts,
      chains,
      getTransport: (chain) => transports?.[chain.id] ?? http(),
      load: () => loadState(storage, id, chains),
      save: (state) => saveState(storage, id, state),
    })
    return {
      ...createInjectedConnector(wallet.provider, { id, name })(config),
      type: 'burner',
      getClient: (options) => wallet.getClient(options?.chainId),
      getAddresses: () => getAccounts().map((account) => account.address),
      selectAccount: (account) => wallet.update({ account }),
    }
  }
}

function toAccount(privateKey: Hex, index: number): LocalAccount {
  const account = tryPrivateKeyToAccount(privateKey)
  if (account) return account
  throw new InvalidParameterError(
    `burner(): privateKeys[${index}] is not a private key. Expected 0x and 64 hex digits.`,
  )
}
