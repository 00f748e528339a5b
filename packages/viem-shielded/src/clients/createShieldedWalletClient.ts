import type { Account, Address, Chain, Client, Hex, ParseAccount, Transport } from 'viem'
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts'
import { InvalidParameterError } from '../errors/usage.js'
import { checkBytes } from '../protocol/fields.js'
import { createShieldedClient, type ShieldedWalletClientConfig } from './createShieldedClient.js'
import { createShieldedPublicClient } from './createShieldedPublicClient.js'
import { type ShieldedWalletClient, withWalletActions } from './withWalletActions.js'

/**
 * A viem client whose contract reads and writes are encrypted and signed. It checks the node and
 * derives its keys, and opens no prompt.
 *
 * @example
 * const client = await createShieldedWalletClient({ chain: devnet, transport: http(), account })
 */
export async function createShieldedWalletClient<
  transport extends Transport,
  chain extends Chain,
  account extends Account | Address,
>(
  config: ShieldedWalletClientConfig<transport, chain, account>,
): Promise<ShieldedWalletClient<transport, chain, Extract<ParseAccount<account>, Account>>>
/** With a `privateKey` in place of the account, as Seismic's first tutorials have it. */
export async function createShieldedWalletClient<transport extends Transport, chain extends Chain>(
  config: Omit<ShieldedWalletClientConfig<transport, chain>, 'account'> & { privateKey: Hex },
): Promise<ShieldedWalletClient<transport, chain, PrivateKeyAccount>>
export async function createShieldedWalletClient(
  config: Omit<ShieldedWalletClientConfig, 'account'> & {
    account?: Account | Address
    privateKey?: Hex
  },
): Promise<Client> {
  const { privateKey, ...options } = config
  const { chain, transport, pollingInterval } = options
  const { account = privateKey && privateKeyToAccount(checkBytes('privateKey', privateKey, 32)) } =
    config
  if (!chain || !account)
    throw new InvalidParameterError('A shielded wallet client needs a chain and an account.')
  const publicClient =
    config.publicClient ?? createShieldedPublicClient({ chain, transport, pollingInterval })
  return withWalletActions(await createShieldedClient({ ...options, account, publicClient }))
}
