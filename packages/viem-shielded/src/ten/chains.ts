import type { Chain } from 'viem'
import type { ShieldedChain } from '../networks/types.js'
import { tenNetwork } from './tenNetwork.js'

function defineTenChain(
  chain: Pick<Chain, 'id' | 'name' | 'rpcUrls' | 'blockExplorers' | 'contracts' | 'testnet'>,
): ShieldedChain {
  return {
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    blockTime: 1000,
    testnet: true,
    // Blocks list no transactions, so there is no replacement to be found in them.
    supportsTransactionReplacementDetection: false,
    shieldedNetwork: tenNetwork(),
    ...chain,
  }
}

/** `shieldkit-devnode --network ten`, through its gateway. */
export const tenDevnet: ShieldedChain = /* @__PURE__ */ defineTenChain({
  id: 5443,
  name: 'TEN Devnet',
  rpcUrls: {
    default: { http: ['http://127.0.0.1:8545/v1/'], webSocket: ['ws://127.0.0.1:8545/v1/'] },
  },
  contracts: {
    tenSystemCalls: { address: '0x7e40000000000000000000000000000000000010' },
    publicCallbacks: { address: '0x7e40000000000000000000000000000000000020' },
  },
})

/** go-ten's own local network. */
export const tenLocal: ShieldedChain = /* @__PURE__ */ defineTenChain({
  id: 5443,
  name: 'Local TEN',
  rpcUrls: {
    default: { http: ['http://127.0.0.1:3000/v1/'], webSocket: ['ws://127.0.0.1:3001/v1/'] },
  },
})

export const tenTestnet: ShieldedChain = /* @__PURE__ */ defineTenChain({
  id: 8443,
  name: 'TEN Testnet',
  rpcUrls: { default: { http: ['https://testnet-rpc.ten.xyz/v1/'] } },
  blockExplorers: { default: { name: 'Tenscan', url: 'https://sepolia.tenscan.io' } },
})

export const tenMainnet: ShieldedChain = /* @__PURE__ */ defineTenChain({
  id: 443,
  name: 'TEN',
  rpcUrls: { default: { http: ['https://rpc.ten.xyz/v1/'] } },
  testnet: false,
})
