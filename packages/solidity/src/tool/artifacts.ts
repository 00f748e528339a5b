import { posix } from 'node:path'
import type { CompiledContract } from '../types.js'

export const moduleHeading = '// Written by shieldkit-solc. Changes are lost when it next runs.\n'

/** JavaScript's reserved words that Solidity allows as a contract's name. */
const reserved = new Set(
  'arguments await class const debugger eval export extends finally instanceof package protected void with yield'.split(
    ' ',
  ),
)

function toFoundryArtifact(contract: CompiledContract): object {
  const { abi, bytecode, deployedBytecode, linkReferences, methodIdentifiers, storageLayout } =
    contract
  return {
    abi,
    bytecode: { object: bytecode, linkReferences: linkReferences.bytecode },
    deployedBytecode: { object: deployedBytecode, linkReferences: linkReferences.deployedBytecode },
    methodIdentifiers,
    storageLayout,
  }
}

/** `File.sol/Name.json`, as Foundry has it, under as many folders as it takes to be unique. */
function artifactPath({ file, name }: CompiledContract, all: CompiledContract[]): string {
  const base = posix.basename(file)
  const isClash = (other: CompiledContract) =>
    other.file !== file &&
    other.name === name &&
    posix.basename(other.file).toLowerCase() === base.toLowerCase()
  return posix.join(
    all.some(isClash) ? file.replace(/^(\w:)?\/|\.\.\//g, '') : base,
    `${name}.json`,
  )
}

function toModule(contracts: Record<string, CompiledContract>): string {
  const taken = new Set(reserved)
  const exports = Object.entries(contracts).map(([key, { abi, bytecode, linkReferences }]) => {
    let name = key
      .replace(/\.sol:/i, '_')
      .replace(/[^\w$]/g, '_')
      .replace(/^\d/, '_$&')
    while (taken.has(name) || (name !== key && name in contracts)) name += '_'
    taken.add(name)
    const links = Object.keys(linkReferences.bytecode).length > 0 ? { linkReferences } : {}
    return `\nexport const ${name} = ${JSON.stringify({ abi, bytecode, ...links }, null, 2)} as const\n`
  })
  return moduleHeading + (exports.join('') || '\nexport {}\n')
}

/** The text of each output file, by its path in the output folder. The module comes last. */
export function toOutputFiles(contracts: Record<string, CompiledContract>): Map<string, string> {
  const all = Object.values(contracts)
  const artifacts = all.map((contract): [string, string] => [
    artifactPath(contract, all),
    `${JSON.stringify(toFoundryArtifact(contract), null, 2)}\n`,
  ])
  return new Map([...artifacts, ['index.ts', toModule(contracts)]])
}
