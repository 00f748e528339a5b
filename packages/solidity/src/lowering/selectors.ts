import { keccak_256 } from '@noble/hashes/sha3'
import { bytesToHex } from '@noble/hashes/utils'
import type { ContractDefinition, ErrorDefinition, FunctionDefinition } from 'solidity-ast'
import type { Node } from '../analysis/ast.js'
import type { Program } from '../analysis/Program.js'
import { describe, mentionsShielded, type Type } from '../analysis/types.js'
import { toPlainTypeName } from '../syntax/marks.js'
import { tag, untag } from '../syntax/names.js'

// A selector hashes the shielded type names, which solc doesn't know. So a function or error with
// such parameters is compiled under a name that ends in its true selector. The selector that solc
// derives from that name is then unique in the build, and can be replaced wherever the IR has it.

export type Callable = FunctionDefinition | ErrorDefinition

export function selectorOf(signature: string): string {
  return bytesToHex(keccak_256(signature)).slice(0, 8)
}

/** A library's signatures name its structs, enums and contracts, and the ABI's spell them out. */
function signatureType(program: Program, type: Type, inLibrary: boolean): string {
  const nested = (part: Type) => signatureType(program, part, inLibrary)
  switch (type.kind) {
    case 'elementary':
      return (type.shielded ? 's' : '') + type.name.replace(' payable', '')
    case 'array':
      return `${nested(type.element)}[${type.length ?? ''}]`
    case 'mapping':
      return `mapping(${nested(type.key)} => ${nested(type.value)})`
    case 'struct':
      return inLibrary ? describe(type) : `(${type.members.map((member) => nested(member.type))})`
    case 'named':
      if (type.definition.nodeType === 'UserDefinedValueTypeDefinition')
        return nested(program.typeNamed(type.definition.underlyingType))
      if (inLibrary) return describe(type)
      return type.definition.nodeType === 'EnumDefinition' ? 'uint8' : 'address'
    default:
      return 'function'
  }
}

/** The signature with shielded names, as ssolc has it. */
export function signatureOf(program: Program, node: Callable): string {
  const contract = program.enclosing(node, 'ContractDefinition')
  const inLibrary = node.nodeType === 'FunctionDefinition' && contract?.contractKind === 'library'
  const types = program.variables(node.parameters).map(({ type, location }) => {
    return signatureType(program, type, inLibrary) + (location === 'storage' ? ' storage' : '')
  })
  return `${untag(node.name)}(${types})`
}

export function hasShieldedSelector(program: Program, node: Node | undefined): node is Callable {
  const hasSelector =
    node?.nodeType === 'ErrorDefinition' ||
    (node?.nodeType === 'FunctionDefinition' && !!node.functionSelector)
  return (
    hasSelector && program.variables(node.parameters).some(({ type }) => mentionsShielded(type))
  )
}

export function compiledName(program: Program, node: Callable): string {
  const { name } = node
  return hasShieldedSelector(program, node)
    ? `${name}${tag}Selector${selectorOf(signatureOf(program, node))}`
    : name
}

/** The true selector that a compiled name, or a signature that starts with one, carries. */
export function carriedSelector(name: string): string | undefined {
  return /^[^(]*\$shieldkitSelector([\da-f]{8})/.exec(name)?.[1]
}

export function interfaceId(program: Program, contract: ContractDefinition): string {
  const selectors = contract.nodes.flatMap((node) => {
    if (hasShieldedSelector(program, node) && node.nodeType === 'FunctionDefinition')
      return [selectorOf(signatureOf(program, node))]
    return ('functionSelector' in node && node.functionSelector) || []
  })
  const id = selectors.reduce((all, selector) => all ^ BigInt(`0x${selector}`), 0n)
  return id.toString(16).padStart(8, '0')
}

/** The signatures that solc gives the renamed errors. It lists those of functions itself. */
export function compiledErrorSignatures(program: Program): string[] {
  return [...program.nodes()].flatMap((node) => {
    if (node.nodeType !== 'ErrorDefinition') return []
    const types = signatureOf(program, node).replace(/^[^(]*/, '')
    return compiledName(program, node) + types.replace(/\w+/g, toPlainTypeName)
  })
}
