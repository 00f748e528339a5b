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

/** A watcher keeps the contracts that an edit did not reach, so their texts are made only once. */
const texts = new WeakMap<CompiledContract, { artifact: string; constant: string }>()

function textsOf(contract: CompiledContract): { artifact: string; constant: string } {
  const { abi, bytecode, linkReferences } = contract
  const links = Object.keys(linkReferences.bytecode).length > 0 ? { linkReferences } : {}
  const known = texts.get(contract) ?? {
    artifact: `${JSON.stringify(toFoundryArtifact(contract), null, 2)}\n`,
    constant: JSON.stringify({ abi, bytecode, ...links }, null, 2),
  }
  texts.set(contract, known)
  return known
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
  const exports = Object.entries(contracts).map(([key, contract]) => {
    let name = key
      .replace(/\.sol:/i, '_')
      .replace(/[^\w$]/g, '_')
      .replace(/^\d/, '_$&')
    while (taken.has(name) || (name !== key && name in contracts)) name += '_'
    taken.add(name)
    return `\nexport const ${name} = ${textsOf(contract).constant} as const\n`
  })
  return moduleHeading + (exports.join('') || '\nexport {}\n')
}

/**
 * The text of each output file, by its path in the output folder: an artifact for each of `all`,
 * and last a module that exports `exported`.
 */
export function toOutputFiles(
  all: CompiledContract[],
  exported: Record<string, CompiledContract>,
): Map<string, string> {
  const artifacts = all.map((contract): [string, string] => [
    artifactPath(contract, all),
    textsOf(contract).artifact,
  ])
  return new Map([...artifacts, ['index.ts', toModule(exported)]])
}
