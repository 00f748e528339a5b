import type { SolcCode } from '../solc.js'
import type { CompiledContract } from '../types.js'

export type ContractCode = Pick<
  CompiledContract,
  'bytecode' | 'deployedBytecode' | 'linkReferences'
>

export function toContractCode({ bytecode, deployedBytecode }: SolcCode): ContractCode {
  return {
    bytecode: `0x${bytecode?.object ?? ''}`,
    deployedBytecode: `0x${deployedBytecode?.object ?? ''}`,
    linkReferences: {
      bytecode: bytecode?.linkReferences ?? {},
      deployedBytecode: deployedBytecode?.linkReferences ?? {},
    },
  }
}
