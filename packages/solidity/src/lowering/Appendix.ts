import type { Program, Unit } from '../analysis/Program.js'
import {
  describe,
  holdsShielded,
  isReference,
  type Type,
  type Variable,
} from '../analysis/types.js'
import { tag } from '../syntax/names.js'
import { cellName, runtimeName } from './runtime.js'

/** The name that generated code imports a source by. A remapping leads it to the real one. */
export function moduleAlias(unit: Unit): string {
  return `shieldkit-source-${unit.id}.`
}

/** The stored form of a struct, or the cell of a value type, which is declared beside it. */
export function storageStructName(definition: { id: number; name: string }): string {
  return `${tag}Twin${definition.id}_${definition.name}`
}

/**
 * The declarations that lowering adds to the end of one file, and the names that they go by.
 * Each name carries the file's number, since a plain `import` passes names on to other files.
 */
export class Appendix {
  readonly #program: Program
  readonly #prefix: string
  readonly #cells: Set<string>
  readonly #names = new Map<string, string>()
  readonly #declarations: string[] = []

  /** `cells` collects the shielded types that are stored anywhere in the build. */
  constructor(program: Program, unit: Unit, cells: Set<string>) {
    this.#program = program
    this.#prefix = `${tag}${unit.id}_`
    this.#cells = cells
  }

  toString(): string {
    return this.#declarations.map((declaration) => `\n${declaration}`).join('')
  }

  /** Declares something once for each key, and returns its name. `declare` may recur. */
  once(key: string, declare: (name: string) => string): string {
    const known = this.#names.get(key)
    if (known) return known
    const name = this.freshName()
    this.#names.set(key, name)
    this.add(declare(name))
    return name
  }

  freshName(): string {
    const name = `${this.#prefix}${this.#names.size}`
    this.#names.set(name, name)
    return name
  }

  add(declaration: string): void {
    this.#declarations.push(declaration)
  }

  runtime(member: string): string {
    return `${this.#module(runtimeName)}.${member}`
  }

  /** Reaches a definition from this file, whatever the user's own imports call it. */
  qualified(definition: { src: string }, path: string): string {
    return `${this.#module(moduleAlias(this.#program.unitOf(definition)))}.${path}`
  }

  #module(path: string): string {
    return this.once(`import ${path}`, (name) => `import "${path}" as ${name};`)
  }

  /** The type as it is outside storage: erased, and so handled by solc like any other. */
  plain(type: Type): string {
    const list = (variables: Variable[]) =>
      variables.map((each) => this.#parameter(each)).join(', ')
    switch (type.kind) {
      case 'elementary':
        return type.wrapper ? this.qualified(type.wrapper, describe(type)) : type.name
      case 'array':
        return `${this.plain(type.element)}[${type.length ?? ''}]`
      case 'mapping':
        return `mapping(${this.plain(type.key)} => ${this.plain(type.value)})`
      case 'function': {
        const returns = type.returns.length > 0 ? ` returns (${list(type.returns)})` : ''
        return `function(${list(type.parameters)}) ${type.attributes}${returns}`
      }
      case 'struct':
      case 'named':
        return this.qualified(
          type.definition,
          type.definition.canonicalName ?? type.definition.name,
        )
      default:
        throw new Error(`A ${type.kind} type has no name in Solidity.`)
    }
  }

  /** The type of a local variable or parameter that holds a copy. */
  inMemory(type: Type): string {
    return this.plain(type) + (isReference(type) ? ' memory' : '')
  }

  /**
   * The type as it is in storage: the same shape, with a cell for each shielded value. solc can't
   * convert it to or from the plain type, so a copy that lowering missed fails to compile.
   */
  stored(type: Type): string {
    if (!holdsShielded(type)) return this.plain(type)
    switch (type.kind) {
      case 'array':
        return `${this.stored(type.element)}[${type.length ?? ''}]`
      case 'mapping':
        return `mapping(${this.plain(type.key)} => ${this.stored(type.value)})`
      case 'struct':
        return this.qualified(type.definition, storageStructName(type.definition))
      default:
        if (type.kind === 'elementary' && type.wrapper)
          return this.qualified(type.wrapper, storageStructName(type.wrapper))
        this.#cells.add(this.plain(type))
        return this.runtime(cellName(this.plain(type)))
    }
  }

  #parameter({ type, location }: Variable): string {
    const name = location === 'storage' ? this.stored(type) : this.plain(type)
    return location === 'default' ? name : `${name} ${location}`
  }
}
