import { NodeUnreachableError } from '@shieldkit/viem-shielded'
import { BaseError, ContractFunctionRevertedError, type Hash } from 'viem'

function hasCause(error: unknown, kind: abstract new (...args: never[]) => Error): boolean {
  return error instanceof BaseError && error.walk((cause) => cause instanceof kind) !== null
}

export function isUnreachable(error: unknown): boolean {
  return hasCause(error, NodeUnreachableError)
}

export function isRevert(error: unknown): boolean {
  return hasCause(error, ContractFunctionRevertedError)
}

/** An error has a hash if its write may have arrived. */
export function getWriteHash(error: Error | null): Hash | undefined {
  return (error as { hash?: Hash } | null)?.hash
}

/** TypeScript does not track what a call throws, so the caller names the type. */
export function toError<error extends Error = Error>(thrown: unknown): error {
  return (thrown instanceof Error ? thrown : new Error(String(thrown))) as error
}

/** An error's summary, without the details and version that viem's errors add. */
export function toMessage(thrown: unknown): string {
  return thrown instanceof BaseError ? thrown.shortMessage : toError(thrown).message
}
