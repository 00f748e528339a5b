import type {
  ContractDefinition,
  EnumDefinition,
  StructDefinition,
  UserDefinedValueTypeDefinition,
} from 'solidity-ast'

/** A declared variable, parameter or struct member. */
export type Variable = { name: string; type: Type; location: string }

/** `name` is that of the plain type, even if shielded. `bytes` and `string` count as elementary. */
export type ElementaryType = {
  kind: 'elementary'
  name: string
  shielded: boolean
  /** The user-defined value type that wraps it. One over a plain type is of the kind `named`. */
  wrapper?: UserDefinedValueTypeDefinition
}
export type ArrayType = { kind: 'array'; element: Type; length: string | undefined }
export type StructType = { kind: 'struct'; definition: StructDefinition; members: Variable[] }
export type FunctionType = {
  kind: 'function'
  parameters: Variable[]
  returns: Variable[]
  attributes: string
}

/** solc's types, with the shielding that erasure took from them. */
export type Type =
  | ElementaryType
  | ArrayType
  | StructType
  | FunctionType
  | { kind: 'mapping'; key: Type; value: Type }
  | { kind: 'tuple'; components: Type[] }
  | {
      kind: 'named'
      definition: ContractDefinition | EnumDefinition | UserDefinedValueTypeDefinition
    }
  /** The type of an expression that has nothing shielded in it, and needs no closer look. */
  | { kind: 'plain' }

export const plain: Type = { kind: 'plain' }

export function isShielded(type: Type): type is ElementaryType {
  return type.kind === 'elementary' && type.shielded
}

export function isReference(type: Type): boolean {
  if (type.kind === 'elementary') return type.name === 'bytes' || type.name === 'string'
  return type.kind === 'array' || type.kind === 'struct' || type.kind === 'mapping'
}

/** The types whose values a value of this type holds. */
function contents(type: Type): Type[] {
  if (type.kind === 'array') return [type.element]
  if (type.kind === 'mapping') return [type.value]
  if (type.kind === 'tuple') return type.components
  return type.kind === 'struct' ? type.members.map((member) => member.type) : []
}

/** Every type that is written in this one, keys and parameters included. */
function parts(type: Type): Type[] {
  if (type.kind === 'mapping') return [type.key, type.value]
  if (type.kind !== 'function') return contents(type)
  return [...type.parameters, ...type.returns].map((variable) => variable.type)
}

/** A struct may hold itself, so the search remembers what it has met. */
function reachable(type: Type, below: (type: Type) => Type[]): Type[] {
  const found = new Set([type])
  for (const each of found) for (const part of below(each)) found.add(part)
  return [...found]
}

export function holdsShielded(type: Type): boolean {
  return reachable(type, contents).some(isShielded)
}

export function mentionsShielded(type: Type): boolean {
  return reachable(type, parts).some(isShielded)
}

export function holdsType(type: Type, wanted: Type): boolean {
  return reachable(type, contents).some((each) => describe(each) === describe(wanted))
}

export function holdsMapping(type: Type): boolean {
  return reachable(type, contents).some(({ kind }) => kind === 'mapping')
}

/** Whether every slot of it is private. */
export function isPrivate(type: Type): boolean {
  const isContainer = ({ kind }: Type) => ['array', 'struct', 'tuple'].includes(kind)
  const held = reachable(type, contents)
  return held.some(isShielded) && held.every((each) => isShielded(each) || isContainer(each))
}

/** Whether it is `sbytes`, or a dynamic array whose elements hold anything shielded. */
export function hasPrivateLength(type: Type): boolean {
  if (type.kind === 'array') return type.length === undefined && holdsShielded(type)
  return isShielded(type) && type.name === 'bytes'
}

/** Whether the slot that a variable of this type starts in is private. A mapping's is unused. */
export function startsPrivate(type: Type): boolean {
  if (type.kind === 'struct') return startsPrivate(type.members[0]?.type ?? plain)
  if (type.kind === 'array' && type.length !== undefined) return startsPrivate(type.element)
  return isShielded(type) || hasPrivateLength(type)
}

/** Whether two types that solc finds convertible are also shielded in the same places. */
export function isShieldedAlike(a: Type, b: Type): boolean {
  if (a.kind !== b.kind) return !mentionsShielded(a) && !mentionsShielded(b)
  if (a.kind === 'struct') return true
  if (a.kind === 'elementary') return a.shielded === isShielded(b)
  const others = parts(b)
  return parts(a).every((part, index) => isShieldedAlike(part, others[index] ?? plain))
}

/** The type as its user would write it. */
export function describe(type: Type): string {
  const list = (types: Type[]) => `(${types.map(describe).join(',')})`
  switch (type.kind) {
    case 'elementary':
      if (type.wrapper) return type.wrapper.canonicalName ?? type.wrapper.name
      return type.shielded ? `s${type.name}` : type.name
    case 'array':
      return `${describe(type.element)}[${type.length ?? ''}]`
    case 'mapping':
      return `mapping(${describe(type.key)} => ${describe(type.value)})`
    case 'tuple':
      return list(type.components)
    case 'function': {
      const types = (variables: Variable[]) => list(variables.map((variable) => variable.type))
      const returns = type.returns.length > 0 ? ` returns ${types(type.returns)}` : ''
      return `function${types(type.parameters)}${returns}`
    }
    case 'plain':
      return 'a plain type'
    default:
      return type.definition.canonicalName ?? type.definition.name
  }
}

/** `uint` and `int` under the names that solc gives them. */
export function canonicalName(name: string): string {
  return name.replace(/^u?int$/, '$&256')
}
