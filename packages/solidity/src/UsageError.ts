/** Thrown for what is wrong with a command or its paths, as opposed to its Solidity. */
export class UsageError extends Error {
  override readonly name = 'UsageError'
}
