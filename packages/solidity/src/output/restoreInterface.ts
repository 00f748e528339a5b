import type { ContractDefinition } from 'solidity-ast'
import type { Analysis } from '../analysis/Analysis.js'
import { constructorParameters } from '../analysis/calls.js'
import type { Program } from '../analysis/Program.js'
import { isShielded, type Type, type Variable } from '../analysis/types.js'
import {
  type Callable,
  compiledName,
  hasShieldedSelector,
  selectorOf,
  signatureOf,
} from '../lowering/selectors.js'
import type { SolcContract } from '../solc.js'
import { untag } from '../syntax/names.js'
import type { AbiItem, AbiParameter, CompiledContract } from '../types.js'

function shield(parameter: AbiParameter, type: Type | undefined): AbiParameter {
  if (type?.kind === 'array') return shield(parameter, type.element)
  if (type?.kind === 'struct' && parameter.components)
    return { ...parameter, components: shieldEach(parameter.components, type.members) }
  if (!type || !isShielded(type)) return parameter
  const { internalType = parameter.type } = parameter
  const isWrapped = isShielded(type) && type.wrapper
  return {
    ...parameter,
    type: `s${parameter.type}`,
    internalType: isWrapped ? internalType : `s${internalType}`,
  }
}

function shieldEach(parameters: AbiParameter[], variables: Variable[]): AbiParameter[] {
  return parameters.map((parameter, index) => shield(parameter, variables[index]?.type))
}

/** The functions and errors that were compiled under another name, by that name. */
export function renamedCallables(program: Program): Map<string, Callable> {
  const callables = [...program.nodes()].filter((node) => hasShieldedSelector(program, node))
  return new Map(callables.map((node) => [compiledName(program, node), node]))
}

/** The ABI and the selectors, with the user's names and the shielded types. */
export function restoreInterface(
  analysis: Analysis,
  renamed: Map<string, Callable>,
  definition: ContractDefinition | undefined,
  { abi, evm }: SolcContract,
): Pick<CompiledContract, 'abi' | 'methodIdentifiers'> {
  const { program } = analysis
  const restoreItem = (item: AbiItem): AbiItem => {
    if (item.type === 'constructor')
      return {
        ...item,
        inputs: shieldEach(item.inputs, constructorParameters(analysis, definition)),
      }
    if (item.type !== 'function' && item.type !== 'error') return item
    const variables = program.variables(renamed.get(item.name)?.parameters)
    return { ...item, name: untag(item.name), inputs: shieldEach(item.inputs, variables) }
  }
  const identifiers = Object.entries(evm.methodIdentifiers).map(([compiled, selector]) => {
    const callable = renamed.get(compiled.slice(0, compiled.indexOf('(')))
    const signature = callable && signatureOf(program, callable)
    return signature ? [signature, selectorOf(signature)] : [compiled, selector]
  })
  return { abi: abi.map(restoreItem), methodIdentifiers: Object.fromEntries(identifiers) }
}
