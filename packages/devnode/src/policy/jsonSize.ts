import { limitExceeded } from '../errors.js'
import { publicLimits } from './limits.js'

/** About how many bytes a value has as JSON, found without writing it. Counting stops past `max`. */
export function measureJson(value: unknown, max: number = Number.POSITIVE_INFINITY): number {
  if (typeof value === 'string') return value.length + 3
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? 16 : 5
  let size = 3
  if (Array.isArray(value))
    for (let index = 0; index < value.length && size <= max; index++)
      size += measureJson(value[index], max - size)
  else
    for (const key in value) {
      if (size > max) break
      size += key.length + 3 + measureJson((value as Record<string, unknown>)[key], max - size)
    }
  return size
}

/** Refuses what a public node would take too much memory to encode. */
export function checkAnswerSize(answer: unknown): void {
  const max = publicLimits.answerBytes
  if (measureJson(answer, max) > max)
    limitExceeded(`response too large: it may have ${max} bytes on this node. Ask for less`)
}

/** How many filters or subscriptions one with these parameters counts as on a public node. */
export function weighFilter(params: unknown): number {
  return 1 + Math.floor(measureJson(params) / publicLimits.filterBytes)
}
