import type { MappedContract } from '@shieldkit/solidity/internal'
import { listLibraries } from '@shieldkit/viem-shielded/internal'
import type { Address } from 'viem'
import { Contracts } from '../vm/Contracts.js'
import { linkLibraries } from '../vm/linkLibraries.js'

export const idOf = ({ file, name }: MappedContract): string => `${file}:${name}`

const librariesOf = (contract: MappedContract) => listLibraries(contract.linkReferences.bytecode)

/** Links a script. Only the libraries that it needs are deployed, since each costs a transaction. */
export function linkScript(
  artifacts: readonly MappedContract[],
  script: MappedContract,
  origin: { deployer: Address; nonce: bigint },
): { contracts: Contracts; script: MappedContract; libraries: MappedContract[] } {
  const needed = new Set(librariesOf(script))
  for (const id of needed)
    for (const library of artifacts.filter((each) => idOf(each) === id))
      for (const next of librariesOf(library)) needed.add(next)
  const linkable = artifacts.filter((each) => librariesOf(each).every((id) => needed.has(id)))
  const { contracts, libraries } = linkLibraries(linkable, origin)
  const linked = contracts[linkable.indexOf(script)] as MappedContract
  return { contracts: new Contracts(contracts), script: linked, libraries }
}
