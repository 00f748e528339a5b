import { type Address, parseAbi } from 'viem'
import { expectTypeOf } from 'vitest'
import {
  type UseShieldedContractConfig,
  type UseShieldedWriteContractConfig,
  type UseSignedReadContractConfig,
  useShieldedContract,
  useShieldedWriteContract,
  useSignedReadContract,
} from './index.js'
import { type RainbowKitChain, seismicTestnet } from './rainbowkit/index.js'

const abi = parseAbi(['function look() view returns (uint256)', 'function add(uint256 amount)'])
declare const contract: UseShieldedContractConfig<Address, typeof abi>
declare const write: UseShieldedWriteContractConfig<typeof abi, 'add', readonly [bigint]>
declare const read: UseSignedReadContractConfig<typeof abi, 'look', readonly []>
declare const bare: [
  UseShieldedContractConfig,
  UseShieldedWriteContractConfig,
  UseSignedReadContractConfig,
]

export function useEachConfig(): RainbowKitChain {
  expectTypeOf(useShieldedContract(contract).abi).toEqualTypeOf(abi)
  useShieldedWriteContract(write)
  expectTypeOf(useSignedReadContract(read).read()).toEqualTypeOf<Promise<bigint>>()
  useShieldedContract(bare[0])
  useShieldedWriteContract(bare[1])
  useSignedReadContract(bare[2])
  return seismicTestnet
}
