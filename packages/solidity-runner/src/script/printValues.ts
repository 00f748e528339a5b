import { isShieldedType } from '@shieldkit/viem-shielded/internal'
import { decodeAbiParameters, type Hex } from 'viem'
import { printValue } from '../host/values.js'
import type { Terminal } from '../report/Terminal.js'
import { elementOf, fieldsOf, toPlainParameter } from '../vm/parameters.js'
import type { Entry } from './findEntry.js'
import type { Deployment } from './Secrets.js'

/** A value as forge prints it, without its shielded parts. */
export function printArgument(parameter: Deployment['inputs'][number], value: unknown): string {
  if (isShieldedType(parameter.type)) return '<shielded>'
  if (!Array.isArray(value)) return printValue(parameter.type, value)
  const element = elementOf(parameter)
  const items = value.map((item, at) =>
    printArgument(element ?? fieldsOf(parameter)[at] ?? parameter, item),
  )
  return element ? `[${items.join(', ')}]` : `(${items.join(', ')})`
}

/** Prints what a script returned, and gives it in the form of forge's broadcast file. */
export function printReturns(
  { outputs }: Entry,
  output: Hex,
  { log }: Terminal,
): Record<string, { internal_type: string; value: string }> {
  const values =
    outputs.length > 0 ? decodeAbiParameters(outputs.map(toPlainParameter), output) : []
  const returns = outputs.map((each, at) => {
    const value = printArgument(each, values[at])
    return [
      each.name || String(at),
      { internal_type: each.internalType ?? each.type, value },
    ] as const
  })
  const lines = returns.map(([name, each]) => `  ${name}: ${each.internal_type} ${each.value}\n`)
  if (lines.length > 0) log(`== Return ==\n${lines.join('')}`)
  return Object.fromEntries(returns)
}
