import { Chain } from './chain/chain.js'
import { createGenesis } from './chain/genesis.js'
import { Ledger } from './chain/ledger.js'
import { Miner } from './chain/miner.js'
import { type Curve, portableCurve } from './crypto/curve.js'
import { networks } from './networks/index.js'
import type { Config } from './options.js'
import { Dispatcher } from './rpc/dispatcher.js'
import { createArchive, type FrameStore } from './storage/archive.js'

/** What the surroundings offer: faster cryptography, and somewhere to keep the chain. */
export type Platform = { curve?: Curve | undefined; store?: FrameStore | undefined }

/** Puts a node together, on the stored chain if there is one. It owns the store from now on. */
export async function startNode(config: Config, platform: Platform = {}): Promise<Dispatcher> {
  const { curve = portableCurve, store } = platform
  try {
    const network = networks[config.network].create(config, curve)
    const archive = store && createArchive(store, config)
    const ledger = new Ledger(archive, (await archive?.read()) ?? [])
    if (ledger.entries.length === 0) await ledger.write(0, [createGenesis(config, network)])
    const chain = new Chain(config, network, ledger, curve)
    chain.mined.listen(({ number, receipts }) => {
      if (!chain.isLogging) return
      for (const receipt of receipts) config.log(`Block ${number}: ${network.describe(receipt)}`)
    })
    const miner = new Miner(chain)
    const dispatcher = new Dispatcher({ config, curve, chain, miner })
    await miner.setMode(config.noMining ? 'manual' : config.blockTime || 'auto')
    return dispatcher
  } catch (error) {
    await store?.close()
    throw error
  }
}
