import { portableCurve } from '@shieldkit/evm/internal'
import { Chain } from '../../src/chain/chain.js'
import { EmptyBlocks } from '../../src/chain/emptyBlocks.js'
import { createGenesis } from '../../src/chain/genesis.js'
import { Ledger } from '../../src/chain/ledger.js'
import { networks } from '../../src/networks/index.js'
import { resolveOptions } from '../../src/options.js'
import { createEncryptedStore } from '../../src/storage/encryptedStore.js'
import { openFileStore } from '../../src/storage/fileStore.js'

/** Writes the state file of a node that has mined on a timer for 30 days, up to now. */
export async function simulateMonth(path: string, stepMs: number): Promise<number> {
  const blocks = (30 * 86_400_000) / stepMs
  const { now } = Date
  let nowMs = now() - blocks * stepMs
  Date.now = () => nowMs
  try {
    const config = await resolveOptions({})
    const network = networks.seismic.create(config, portableCurve)
    const ledger = new Ledger(createEncryptedStore(openFileStore(path), config), [])
    await ledger.append(createGenesis(config, network))
    const emptyBlocks = new EmptyBlocks(new Chain(config, network, ledger, portableCurve))
    for (let number = 1; number <= blocks; number++) {
      nowMs += stepMs
      const run = ledger.openRun
      // Inside a run, the miner would do only this and tell its listeners.
      if (run && number < run.number + run.length) ledger.extendRun()
      else await emptyBlocks.mineOnTimer(stepMs, 0)
    }
    await ledger.close()
    return blocks
  } finally {
    Date.now = now
  }
}
