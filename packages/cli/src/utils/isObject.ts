export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The fields of a value that has not been checked. Anything but an object has none. */
export function toRecord(value: unknown): Record<string, unknown> {
  return isObject(value) ? value : {}
}
