import {
  type Chain,
  createPublicClient,
  type PublicClient,
  type PublicClientConfig,
  type Transport,
} from 'viem'
import { type ShieldedPublicActions, shieldedPublicActions } from './publicActions.js'

export type ShieldedPublicClient<
  transport extends Transport = Transport,
  chain extends Chain | undefined = Chain | undefined,
> = PublicClient<transport, chain> & ShieldedPublicActions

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
  return createPublicClient(parameters).extend(shieldedPublicActions) as ShieldedPublicClient<
    transport,
    chain
  >
}
