import type { MappedContract } from '@shieldkit/solidity/internal'
import { linkLibrary, listLibraries } from '@shieldkit/viem-shielded/internal'
import { type Address, getContractAddress, type Hex } from 'viem'

/**
 * Links every contract, given that `deployer` will create the returned `libraries` in order,
 * starting at `nonce`.
 */
export function linkLibraries(
  artifacts: readonly MappedContract[],
  { deployer, nonce }: { deployer: Address; nonce: bigint },
): { contracts: MappedContract[]; libraries: MappedContract[] } {
  const needed = artifacts.flatMap(({ linkReferences }) => listLibraries(linkReferences.bytecode))
  const ids = [...new Set(needed)].sort()
  const addressOf = (id: string) =>
    getContractAddress({ from: deployer, nonce: nonce + BigInt(ids.indexOf(id)) })
  const link = (code: Hex, references: Record<string, object>) =>
    listLibraries(references).reduce<string>(
      (linked, id) => linkLibrary(linked, id, addressOf(id)),
      code,
    ) as Hex
  const linkContract = (contract: MappedContract): MappedContract => ({
    ...contract,
    bytecode: link(contract.bytecode, contract.linkReferences.bytecode),
    deployedBytecode: link(contract.deployedBytecode, contract.linkReferences.deployedBytecode),
    ...(contract.embedded && { embedded: contract.embedded.map(linkContract) }),
  })
  const contracts = artifacts.map(linkContract)
  const libraries = ids.flatMap((id) => contracts.find((c) => `${c.file}:${c.name}` === id) ?? [])
  return { contracts, libraries }
}
