// This imports no code, because tests are listed outside the bundle. Loading viem's many files there
// would slow every start of `shieldkit test`.
import type { AbiParameter } from 'viem'

function toTypeName(parameter: AbiParameter): string {
  const fields = 'components' in parameter ? parameter.components : []
  return parameter.type.replace('tuple', () => `(${fields.map(toTypeName)})`)
}

export function toSignature(item: { name: string; inputs: readonly AbiParameter[] }): string {
  return `${item.name}(${item.inputs.map(toTypeName)})`
}
