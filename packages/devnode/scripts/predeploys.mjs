// Compiles the contracts that the node puts in a chain's first block.
import { getSingletonFactoryInfo } from '@safe-global/safe-singleton-factory'
import { parseTransaction, slice } from 'viem'
import { writeRuntimeCode } from '../../evm/scripts/writeRuntimeCode.mjs'

// forge refuses a CREATE2 deployer whose code is not the usual one's. Safe's factory has that code,
// after a constructor of 14 bytes that returns it.
const { data } = parseTransaction(getSingletonFactoryInfo(1).transaction)
await writeRuntimeCode({ Create2Deployer: { deployedBytecode: slice(data, 14) } })
