/**
 * The same as `{ ...base, ...more }`. Where such a spread adds a property, Node 20 takes ten times
 * as long over it, which came to a tenth of the time of a write.
 */
export function extend<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more)
}
