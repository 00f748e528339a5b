import type { Address } from 'viem'
import type { ShieldedWriteOptions } from '../../actions/contract/types.js'
import type { BlockOptions } from '../../networks/types.js'
import type { src20Abi as abi } from './abis.js'

/** The token's address, and the options of any shielded write. */
export type TokenWrite = { address: Address } & ShieldedWriteOptions<typeof abi, 'transfer'>

export type TokenRead = { address: Address } & BlockOptions
