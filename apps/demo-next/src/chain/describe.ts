import { BaseError } from 'viem'

/** An error's message, without the request dump that viem adds. */
export function describe(error: unknown): string {
  if (error instanceof BaseError) return [error.shortMessage, error.details].join('\n').trim()
  return error instanceof Error ? error.message : String(error)
}
