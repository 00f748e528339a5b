import type { ParameterList, SourceUnit, TypeName, VariableDeclaration } from 'solidity-ast'
import type { SolcOutput } from '../solc.js'
import type { Erased } from '../syntax/erase.js'
import type { Mark } from '../syntax/marks.js'
import type { Place } from '../syntax/NameResolver.js'
import { arrayLength, type Located, type Node, solidityChildren, spanOf } from './ast.js'
import {
  canonicalName,
  isShielded,
  plain,
  type StructType,
  type Type,
  type Variable,
} from './types.js'

export type Unit = Erased & { id: number; ast: SourceUnit }

/** The erased sources as solc typed them, and their declarations with shielding put back. */
export class Program {
  readonly units: Unit[]
  readonly #nodes = new Map<number, Node>()
  readonly #parents = new Map<Node, Node>()
  readonly #structs = new Map<number, StructType>()
  readonly #privatePointers = new Set<Node | undefined>()

  constructor(erased: Erased[], output: SolcOutput) {
    this.units = erased.flatMap((unit) => {
      const parsed = output.sources[unit.name]
      return parsed ? [{ ...unit, ...parsed }] : []
    })
    const index = (node: Node): void => {
      this.#nodes.set(node.id, node)
      for (const child of solidityChildren(node)) {
        this.#parents.set(child, node)
        index(child)
      }
    }
    for (const unit of this.units) index(unit.ast)
  }

  /** Every node, parents before their children. */
  nodes(): Iterable<Node> {
    return this.#nodes.values()
  }

  node(id: number | null | undefined): Node | undefined {
    return typeof id === 'number' ? this.#nodes.get(id) : undefined
  }

  /** The declaration that a name refers to. */
  referent(node: Node): Node | undefined {
    return 'referencedDeclaration' in node ? this.node(node.referencedDeclaration) : undefined
  }

  parent(node: Node): Node | undefined {
    return this.#parents.get(node)
  }

  /** The nearest node of a kind around this one. */
  enclosing<Kind extends Node['nodeType']>(
    node: Node,
    kind: Kind,
  ): Extract<Node, { nodeType: Kind }> | undefined {
    const isWanted = (each: Node): each is Extract<Node, { nodeType: Kind }> =>
      each.nodeType === kind
    const parent = this.parent(node)
    return parent && (isWanted(parent) ? parent : this.enclosing(parent, kind))
  }

  unitOf({ src }: Located): Unit {
    const unit = this.units.find(({ id }) => src.endsWith(`:${id}`))
    if (!unit) throw new Error(`solc placed a node at ${src}, which is in none of the sources.`)
    return unit
  }

  placeOf(node: Located): Place {
    const { source, origin } = this.unitOf(node)
    const { start, end } = spanOf(node)
    return { source, start: origin(start), end: origin(end) }
  }

  /** The shielded syntax that stood where this node begins. */
  roleOf(node: Located): Mark['role'] | undefined {
    return this.unitOf(node).markAt(spanOf(node).start)?.role
  }

  /** Notes a `bytes storage` variable that points to `sbytes`, and so is stored as that is. */
  addPrivatePointer(declaration: VariableDeclaration): void {
    this.#privatePointers.add(declaration)
  }

  isPrivatePointer(declaration: Node | undefined): boolean {
    return this.#privatePointers.has(declaration)
  }

  variable(declaration: VariableDeclaration): Variable {
    const { name, typeName, storageLocation: location } = declaration
    if (this.isPrivatePointer(declaration))
      return { name, type: { kind: 'elementary', name: 'bytes', shielded: true }, location }
    return { name, type: typeName ? this.typeNamed(typeName) : plain, location }
  }

  variables(list: ParameterList | null | undefined): Variable[] {
    return list?.parameters.map((parameter) => this.variable(parameter)) ?? []
  }

  typeNamed(node: TypeName): Type {
    switch (node.nodeType) {
      case 'ElementaryTypeName': {
        const base = canonicalName(node.name)
        const name = node.stateMutability === 'payable' ? 'address payable' : base
        return { kind: 'elementary', name, shielded: this.roleOf(node) === 'type' }
      }
      case 'ArrayTypeName': {
        const length = arrayLength(node)
        return { kind: 'array', element: this.typeNamed(node.baseType), length }
      }
      case 'Mapping': {
        const [key, value] = [this.typeNamed(node.keyType), this.typeNamed(node.valueType)]
        return { kind: 'mapping', key, value }
      }
      case 'FunctionTypeName':
        return {
          kind: 'function',
          parameters: this.variables(node.parameterTypes),
          returns: this.variables(node.returnParameterTypes),
          attributes: `${node.visibility} ${node.stateMutability.replace('nonpayable', '')}`,
        }
      case 'UserDefinedTypeName':
        return this.typeDefinedBy(this.referent(node))
    }
  }

  typeDefinedBy(definition: Node | undefined): Type {
    switch (definition?.nodeType) {
      case 'ContractDefinition':
      case 'EnumDefinition':
        return { kind: 'named', definition }
      case 'UserDefinedValueTypeDefinition': {
        const underlying = this.typeNamed(definition.underlyingType)
        return isShielded(underlying)
          ? { ...underlying, wrapper: definition }
          : { kind: 'named', definition }
      }
      case 'StructDefinition': {
        const known = this.#structs.get(definition.id)
        if (known) return known
        // The struct is cached before its members are read, since a member may refer back to it.
        const struct: StructType = { kind: 'struct', definition, members: [] }
        this.#structs.set(definition.id, struct)
        struct.members.push(...definition.members.map((member) => this.variable(member)))
        return struct
      }
      default:
        return plain
    }
  }
}
