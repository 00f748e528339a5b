import type {
  Account,
  Chain,
  Client,
  EIP1193RequestFn,
  Hex,
  PublicClientConfig,
  RpcSchema,
  Transport,
  PublicClient as ViemPublicClient,
  WalletClient as ViemWalletClient,
} from 'viem'
import { getChainId } from 'viem/actions'
import type { ShieldedWalletClientConfig } from '../clients/createShieldedClient.js'
import {
  createShieldedPublicClient as createPublic,
  type ShieldedPublicClient as PublicClient,
} from '../clients/createShieldedPublicClient.js'
import { createShieldedWalletClient as createWallet } from '../clients/createShieldedWalletClient.js'
import type { ShieldedWalletClient as WalletClient } from '../clients/withWalletActions.js'
import { toNodeError } from '../endpoint/errors.js'
import { getPublicClient } from '../endpoint/getPublicClient.js'
import { getKeys } from '../seismic/encryption/getKeys.js'
import type { EncryptionMetadata } from '../seismic/encryption/metadata.js'
import { getTeePublicKey } from '../seismic/getTeePublicKey.js'
import { sanvil } from './chains.js'
import type { TxSeismicMetadata } from './metadata.js'
import { addType } from './shieldedWriteContractDebug.js'

// A client from the main entry or from a hook fits these types too, so apps can mix the two.

type Cipher = {
  encrypt(
    plaintext: Hex | undefined,
    metadata: TxSeismicMetadata | EncryptionMetadata,
  ): Promise<Hex>
  decrypt(
    ciphertext: Hex | undefined,
    metadata: TxSeismicMetadata | EncryptionMetadata,
  ): Promise<Hex>
}

type Common<rpcSchema> = {
  /** A client that this entry made gives it with no 0x. */
  getTeePublicKey(): Promise<string>
} & (rpcSchema extends RpcSchema ? { request: EIP1193RequestFn<rpcSchema> } : unknown)

export type ShieldedPublicClient<
  transport extends Transport = Transport,
  chain extends Chain | undefined = Chain | undefined,
  _account extends Account | undefined = undefined,
  rpcSchema extends RpcSchema | undefined = undefined,
> = Omit<PublicClient<transport, chain>, 'getTeePublicKey'> & Common<rpcSchema>

export type ShieldedWalletClient<
  transport extends Transport = Transport,
  chain extends Chain | undefined = Chain | undefined,
  account extends Account = Account,
  rpcSchema extends RpcSchema | undefined = undefined,
> = Omit<
  WalletClient<transport, chain extends Chain ? chain : Chain, account>,
  'getTeePublicKey' | 'encrypt' | 'decrypt'
> &
  Common<rpcSchema> &
  Cipher & { request(request: { method: string; params?: unknown }): Promise<unknown> }

type AnyRequest = (request: { method: string; params?: unknown }) => Promise<unknown>

/** What only a client from this entry has. */
type Extras = { publicRequest: AnyRequest; request: AnyRequest }

type WalletExtras = Extras & {
  /** The AES key that seals the node's answers. */
  getResponseEncryption(): Hex
}

type WalletOptions = Omit<ShieldedWalletClientConfig, 'account' | 'chain' | 'transport'>

export type GetSeismicClientsParameters<
  transport extends Transport = Transport,
  chain extends Chain | undefined = Chain | undefined,
  account extends Account = Account,
> = PublicClientConfig<transport, chain> & WalletOptions & { account: account }

function compatActions(client: Client): Record<'getTeePublicKey' | 'publicRequest', unknown> {
  return {
    getTeePublicKey: async () => (await getTeePublicKey(client)).slice(2),
    publicRequest: getPublicClient(client).request,
  }
}

/** The main entry's public client, with seismic-viem's `getTeePublicKey` and `publicRequest`. */
export function createShieldedPublicClient<
  transport extends Transport,
  chain extends Chain | undefined = undefined,
  rpcSchema extends RpcSchema | undefined = undefined,
>(
  parameters: PublicClientConfig<transport, chain>,
): ShieldedPublicClient<transport, chain, undefined, rpcSchema> & Extras & ViemPublicClient {
  const client: Client = createPublic(parameters)
  return client.extend(compatActions) as never
}

/** The main entry's wallet client, likewise. With no chain, it takes the node's. */
export async function createShieldedWalletClient<
  transport extends Transport,
  chain extends Chain | undefined = undefined,
  account extends Account = Account,
>(
  parameters:
    | GetSeismicClientsParameters<transport, chain, account>
    | (Omit<GetSeismicClientsParameters<transport, chain>, 'account'> & { privateKey: Hex }),
): Promise<ShieldedWalletClient<transport, chain, account> & WalletExtras & ViemWalletClient> {
  const { transport, publicClient } = parameters
  const askNode = () =>
    getChainId(publicClient ?? createPublic({ transport })).then(
      (id) => ({ ...sanvil, id }),
      (error) => Promise.reject(toNodeError(error)),
    )
  const chain = parameters.chain ?? publicClient?.chain ?? (await askNode())
  const client = await createWallet({ ...parameters, chain } as ShieldedWalletClientConfig)
  const dwriteContract = (...call: [never, never]) => client.dwriteContract(...call).then(addType)
  const getResponseEncryption = () => getKeys(client).responseKey
  const own = { dwriteContract, getResponseEncryption }
  return (client as Client).extend(() => ({ ...compatActions(client), ...own })) as never
}
