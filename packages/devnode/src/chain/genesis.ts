import { type Address, zeroAddress, zeroHash } from 'viem'
import { randomHex } from '../crypto/random.js'
import type { Network } from '../networks/network.js'
import type { Config } from '../options.js'
import { History } from '../state/history.js'
import { State } from '../state/state.js'
import { sealBlock } from './sealBlock.js'
import type { Entry } from './types.js'

/** The first entry: block 0, with the funded accounts and the predeployed contracts. */
export function createGenesis(config: Config, network: Network): Entry {
  const state = new State(new History())
  for (const { address } of config.accounts)
    state.addBalance(address.toLowerCase() as Address, config.balance)
  network.writeGenesis?.(state)
  const context = {
    number: 0,
    timestampMs: config.timestamp === undefined ? Date.now() : config.timestamp * 1000,
    coinbase: zeroAddress,
    gasLimit: config.gasLimit,
    baseFee: config.baseFee,
    prevRandao: randomHex(32),
  }
  return { block: sealBlock(context, zeroHash, []), writes: state.writes() }
}
