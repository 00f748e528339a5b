/** The fields of a value that has not been checked. Anything but an object has none. */
export function getFields(value: unknown): Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<PropertyKey, unknown>) : {}
}
