import type { SolcMessage } from '../solc.js'
import type { Erased } from '../syntax/erase.js'
import { findMarks, type Mark } from '../syntax/marks.js'
import { canonicalName } from './types.js'

const typeName = /\b(?:u?int\d+|bytes\d*|string|bool|address)\b/g

/** Another stand-in for a shielded type, close enough to cause the same errors. */
export function alternateType({ role, plain }: Mark): string {
  if (role !== 'type') return plain
  const [, family = '', width] = /^([a-z]+)(\d*)$/.exec(plain) ?? []
  if (family === 'bool' || family === 'address') return family === 'bool' ? 'bytes1' : 'bytes20'
  if (family === 'bytes') return width ? `bytes${width === '1' ? 2 : Number(width) - 1}` : 'string'
  return `${family}${width === '8' ? 16 : Number(width || 256) - 8}`
}

/** The plain types that a source only ever writes as shielded. */
function onlyShielded({ source }: Erased): Set<string> {
  const names = new Set(findMarks(source.tokens).map(({ plain }) => canonicalName(plain)))
  for (const { text } of source.tokens) names.delete(canonicalName(text))
  return names
}

export function mentionsTypes({ message }: SolcMessage): boolean {
  return message.search(typeName) >= 0
}

/**
 * Puts shielded names back into a message about the erased source. solc gives no tree along with
 * errors, so `alternate` is the same message from a run with other stand-ins: the names that
 * changed between the two are the shielded ones.
 */
export function restoreTypeNames(message: string, unit: Erased, alternate?: string): string {
  const others = alternate?.match(typeName)
  const isComparable = others?.length === message.match(typeName)?.length
  const fallback = onlyShielded(unit)
  let index = 0
  return message.replace(typeName, (name) => {
    const isShielded = isComparable ? others?.[index++] !== name : fallback.has(name)
    return isShielded && name !== 'string' ? `s${name}` : name
  })
}
