import {
  type Account,
  type Address,
  type Chain,
  type Client,
  type Hex,
  type ParseAccount,
  publicActions,
  type Transport,
  type WalletActions,
  walletActions,
} from 'viem'
import { type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts'
import { waitForTransactionReceipt } from '../actions/wallet/waitForTransactionReceipt.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { NetworkClientOptions } from '../networks/extensions.js'
import type { SessionClient } from '../networks/types.js'
import { checkBytes } from '../protocol/fields.js'
import { createSessionClient } from './createSessionClient.js'
import {
  createShieldedPublicClient,
  type ShieldedPublicClient,
} from './createShieldedPublicClient.js'
import { type ShieldedPublicActions, shieldedPublicActions } from './publicActions.js'
import type { ViemPublicActions } from './types.js'
import { type ShieldedWalletActions, shieldedWalletActions } from './walletActions.js'

export type ShieldedWalletClientConfig<
  transport extends Transport = Transport,
  chain extends Chain = Chain,
  account extends Account | Address = Account | Address,
> = {
  chain: chain
  account: account
  /** Reaches the wallet. Without `publicClient`, it reaches the node too. */
  transport: transport
  /** The app's connection to the node, for reads, nonces and shielded sends. */
  publicClient?: Client | undefined
  /** Whether each signature opens a prompt. The default is false only for a viem local key. */
  prompts?: boolean | undefined
  pollingInterval?: number | undefined
} & NetworkClientOptions

type Additions = ShieldedPublicActions &
  ShieldedWalletActions &
  Pick<SessionClient, 'shieldedNetwork' | 'session'> & { publicClient: ShieldedPublicClient }

export type ShieldedWalletClient<
  transport extends Transport = Transport,
  chain extends Chain = Chain,
  account extends Account = Account,
> = Client<
  transport,
  chain,
  account,
  undefined,
  Omit<
    ViemPublicActions<transport, chain, account> & WalletActions<chain, account>,
    keyof Additions
  > &
    Additions
>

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
  return withWalletActions(await createSessionClient({ ...options, account, publicClient }))
}

/** Adds every action to a client from `createSessionClient`. The two share one session. */
export function withWalletActions(base: SessionClient): ShieldedWalletClient {
  // All are bound to `base`, so that viem's own actions never call the shielded overrides.
  return (base as Client).extend(() => ({
    ...publicActions(base),
    ...walletActions(base),
    ...shieldedPublicActions(base),
    ...(shieldedWalletActions(base) as object),
    waitForTransactionReceipt: waitForTransactionReceipt.bind(undefined, base),
  })) as Client as ShieldedWalletClient
}
