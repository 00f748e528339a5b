import {
  type Chain,
  type Client,
  createPublicClient,
  type PublicClientConfig,
  type PublicRpcSchema,
  type Transport,
} from 'viem'
import { withEndpoint } from '../endpoint/withEndpoint.js'
import { type ShieldedPublicActions, shieldedPublicActions } from './publicActions.js'
import type { ViemPublicActions } from './types.js'

export type ShieldedPublicClient<
  transport extends Transport = Transport,
  chain extends Chain | undefined = Chain | undefined,
> = Client<
  transport,
  chain,
  undefined,
  PublicRpcSchema,
  ViemPublicActions<transport, chain> & ShieldedPublicActions
>

/**
 * viem's public client, with transparent reads of shielded ABIs, the precompiles and explorer links.
 *
 * @example
 * const client = createShieldedPublicClient({ chain: devnet, transport: http() })
 */
export function createShieldedPublicClient<
  transport extends Transport,
  chain extends Chain | undefined = undefined,
>(parameters: PublicClientConfig<transport, chain>): ShieldedPublicClient<transport, chain> {
  const client: Client = createPublicClient({
    ...parameters,
    transport: withEndpoint(parameters.transport),
  })
  return client.extend(shieldedPublicActions) as ShieldedPublicClient<transport, chain>
}
