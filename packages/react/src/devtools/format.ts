import type { ObservedCall } from '@shieldkit/viem-shielded'

/** A value as one would write it in Solidity. */
export function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`
  if (typeof value === 'string') return value.startsWith('0x') ? value : JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value)
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${formatValue(field)}`)
  return `{ ${fields.join(', ')} }`
}

export function formatCall({ functionName, args }: ObservedCall): string {
  return `${functionName}(${args.map(formatValue).join(', ')})`
}
