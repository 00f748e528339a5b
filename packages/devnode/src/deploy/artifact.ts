import { linkLibrary, listLibraries, toPlainParameters } from '@shieldkit/viem-shielded/internal'
import { type Abi, type AbiParameter, type Address, type Hex, isAddress, zeroAddress } from 'viem'
import { DevnodeError } from '../errors.js'

/** Where each library's address goes, by file and then by name. */
type LinkReferences = Record<string, Record<string, unknown>>

/** A compiled contract: from `@shieldkit/solidity`, or the JSON of sforge, Foundry or Hardhat. */
export type Artifact<abi extends Abi | readonly unknown[] = Abi | readonly unknown[]> = {
  abi: abi
  bytecode: string | { object: string; linkReferences?: LinkReferences | undefined }
  linkReferences?: LinkReferences | undefined
}

function link(code: string, known: string[], libraries: Record<string, Address>): string {
  let linked = code
  for (const [name, address] of Object.entries(libraries)) {
    if (!isAddress(address)) throw new DevnodeError(`Invalid library ${name}: expected an address.`)
    const matches = known.filter((library) => library.endsWith(`:${name}`))
    if (matches.length > 1)
      throw new DevnodeError(`Several libraries are named ${name}. Use ${matches.join(' or ')}.`)
    linked = linkLibrary(linked, matches[0] ?? name, address)
  }
  if (!linked.includes('__$')) return linked
  const missing = known.filter((library) => linkLibrary(linked, library, zeroAddress) !== linked)
  throw new DevnodeError(
    `The contract needs ${missing.join(', ') || 'a library'}. Deploy it first, and pass ` +
      `libraries: { '${missing[0] ?? 'File.sol:Name'}': address }.`,
  )
}

/** The creation code of an artifact, with its libraries linked. */
export function readBytecode(artifact: Artifact, libraries: Record<string, Address>): Hex {
  const { abi, bytecode, linkReferences } = { ...artifact }
  const foundry = typeof bytecode === 'string' ? { object: bytecode, linkReferences } : bytecode
  if (!Array.isArray(abi) || typeof foundry?.object !== 'string')
    throw new DevnodeError(
      'Invalid artifact: expected an object with abi and bytecode. Parse a JSON file first.',
    )
  const known = listLibraries(foundry.linkReferences)
  const code = link(foundry.object.trim().replace(/^0x/, ''), known, libraries)
  if (code === '')
    throw new DevnodeError('The artifact has no code: it is an interface or an abstract contract.')
  if (code.length % 2 === 1 || /[^\da-f]/i.test(code))
    throw new DevnodeError('Invalid artifact: its bytecode is not hex. Compile it again.')
  return `0x${code}`
}

/** The constructor's parameters. Shielded values are encoded as their plain types. */
export function readConstructorInputs(artifact: Artifact): readonly AbiParameter[] {
  const found = (artifact.abi as Abi).find((item) => item.type === 'constructor')
  return toPlainParameters(found?.inputs ?? [])
}
