import { State } from '@shieldkit/evm/internal'
import { type Address, zeroAddress, zeroHash } from 'viem'
import type { Config } from '../config.js'
import { Create2Deployer, Multicall3 } from '../generated/runtimeCode.js'
import { randomHex } from '../randomHex.js'
import { History } from './history.js'
import type { ChainRules } from './rules.js'
import { sealBlock } from './sealBlock.js'
import type { Entry } from './types.js'

/** The first entry: block 0, with the funded accounts and the predeployed contracts. */
export function createGenesis(config: Config, network: ChainRules): Entry {
  const state = new State(new History())
  for (const { address } of config.accounts)
    state.addBalance(address.toLowerCase() as Address, config.balance)
  state.setCode('0xca11bde05977b3631167028862be2a173976ca11', Multicall3)
  state.setCode('0x4e59b44847b379578588920ca78fbf26c0b4956c', Create2Deployer)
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
