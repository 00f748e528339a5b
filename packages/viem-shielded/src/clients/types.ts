import type { Account, Chain, PublicActions, Transport } from 'viem'
import type { SeismicChain } from '../seismic/defineSeismicChain.js'

type Lookup = 'getBlock' | 'getTransaction' | 'waitForTransactionReceipt' | 'watchBlocks'

/**
 * viem's public actions, with lookups that may find a Seismic transaction whatever the chain's
 * type. Otherwise a client of `devnet` would not fit a bare `ShieldedPublicClient`.
 */
export type ViemPublicActions<
  transport extends Transport,
  chain extends Chain | undefined,
  account extends Account | undefined = Account | undefined,
> = Omit<PublicActions<transport, chain, account>, Lookup> &
  Pick<PublicActions<transport, SeismicChain>, Lookup>
