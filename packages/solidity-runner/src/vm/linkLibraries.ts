import type { MappedContract } from '@shieldkit/solidity/internal'
import { type Address, getContractAddress, type Hex } from 'viem'

type References = MappedContract['linkReferences']['bytecode']

const listReferences = (references: References) =>
  Object.entries(references).flatMap(([file, libraries]) =>
    Object.entries(libraries).map(([name, places]) => ({ id: `${file}:${name}`, places })),
  )

/**
 * Links every contract, given that `deployer` will create the returned `libraries` in order,
 * starting at `nonce`.
 */
export function linkLibraries(
  artifacts: readonly MappedContract[],
  { deployer, nonce }: { deployer: Address; nonce: bigint },
): { contracts: MappedContract[]; libraries: MappedContract[] } {
  const needed = artifacts.flatMap(({ linkReferences }) => listReferences(linkReferences.bytecode))
  const ids = [...new Set(needed.map(({ id }) => id))].sort()
  function link(code: Hex, references: References): Hex {
    let linked: string = code
    for (const { id, places } of listReferences(references)) {
      const address = getContractAddress({ from: deployer, nonce: nonce + BigInt(ids.indexOf(id)) })
      const digits = address.slice(2).toLowerCase()
      for (const { start } of places)
        linked = linked.slice(0, 2 + start * 2) + digits + linked.slice(42 + start * 2)
    }
    return linked as Hex
  }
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
