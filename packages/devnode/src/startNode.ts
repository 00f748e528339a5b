import { type Curve, portableCurve } from '@shieldkit/evm/internal'
import { Chain } from './chain/chain.js'
import { createGenesis } from './chain/genesis.js'
import { Ledger } from './chain/ledger.js'
import { Miner } from './chain/miner.js'
import { networks } from './networks/index.js'
import type { NetworkDefinition } from './networks/network.js'
import type { ResolvedOptions } from './options.js'
import { shares } from './policy/limits.js'
import { Quota } from './policy/quota.js'
import { Dispatcher } from './rpc/dispatcher.js'
import { ChainEvents } from './rpc/feeds.js'
import { Wallet } from './rpc/wallet.js'
import type { AesGcm } from './storage/aesGcm.js'
import { createEncryptedStore, type FrameStore } from './storage/encryptedStore.js'
import { warnOfFailures } from './storage/warnOfFailures.js'

/** What the runtime can supply: faster cryptography, and a store for the chain. */
export type Platform = {
  curve?: Curve | undefined
  aesGcm?: AesGcm | undefined
  store?: FrameStore | undefined
}

/** Starts a node, resuming the stored chain if there is one. The node closes the store. */
export function startNode(config: ResolvedOptions, platform?: Platform): Promise<Dispatcher> {
  return startNetwork(networks[config.network], config, platform)
}

/** As {@link startNode}, for a bundle that holds only this network's rules. */
export async function startNetwork(
  definition: NetworkDefinition,
  config: ResolvedOptions,
  platform: Platform = {},
): Promise<Dispatcher> {
  const { curve = portableCurve, aesGcm, store } = platform
  try {
    const network = definition.create(config, curve, aesGcm)
    const entryStore =
      store && createEncryptedStore(warnOfFailures(store, config.log), config, aesGcm)
    const ledger = new Ledger(entryStore, (await entryStore?.read()) ?? [])
    if (ledger.entries.length === 0) await ledger.append(createGenesis(config, network))
    const chain = new Chain(config, network, ledger, curve)
    await chain.upgrade()
    chain.mined.listen(({ number, receipts }) =>
      chain.log(receipts.map((receipt) => `Block ${number}: ${network.describe(receipt)}`)),
    )
    const miner = new Miner(chain)
    const events = new ChainEvents(chain, miner)
    const subscriptions = new Quota(shares.subscriptions)
    const node = { config, curve, chain, miner, events, subscriptions, wallet: new Wallet(config) }
    const dispatcher = new Dispatcher(node, network.createApi(node))
    await miner.setMode(config.noMining ? 'manual' : config.blockTime || 'auto')
    return dispatcher
  } catch (error) {
    await store?.close()
    throw error
  }
}
