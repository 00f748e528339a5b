import { toRecord } from '../utils/isObject.js'

/** A failure that the user can mend. Its message names the cause and the next step. */
export class CliError extends Error {
  override readonly name = 'CliError'
}

/** The record leaves open what the config means. The message says how to settle that. */
export class AmbiguousRecordError extends CliError {}

/** An error's message, without the request and the URL that viem adds to its own. */
export function describeError(error: unknown): string {
  const { shortMessage, details, message } = toRecord(error)
  if (typeof shortMessage !== 'string') return String(message ?? error)
  return typeof details === 'string' && !shortMessage.includes(details)
    ? `${shortMessage}\n${details}`
    : shortMessage
}
