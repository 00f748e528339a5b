import { keccak256 } from 'viem'
import type { Config } from '../../config.js'
import { quantity } from '../format.js'
import { readBytes } from '../params.js'
import type { Methods, Node } from '../types.js'

/** Hardhat's helpers use the cheat methods only of a node whose name starts with `anvil`. */
export function getClientVersion(config: Config): string {
  return `${config.public ? '' : 'anvil/'}shieldkit-devnode/${config.network}`
}

/** What the node says about itself. */
export function infoMethods({ chain, config, miner }: Node): Methods {
  return {
    web3_clientVersion: () => getClientVersion(config),
    web3_sha3: ([data]) => keccak256(readBytes(data, 'data')),
    net_version: () => String(config.chainId),
    net_listening: () => true,
    net_peerCount: () => '0x0',
    eth_chainId: () => quantity(config.chainId),
    eth_syncing: () => false,
    eth_mining: () => miner.mode !== 'manual',
    eth_coinbase: () => chain.nextBlock.coinbase,
    eth_accounts: () => config.accounts.map(({ address }) => address),
  }
}
