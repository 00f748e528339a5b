import { BaseError, ContractFunctionRevertedError, UserRejectedRequestError } from 'viem'
import type { Move } from '../components/MoveStatus'

/** A contract's revert strings, each with the words that a player is shown. */
export type RevertMessages = Record<string, string>

/** The part of `useShieldedWrite` that a board's status line is made from. */
export type WriteState = {
  phase: 'idle' | 'signing' | 'sending' | 'confirming' | 'confirmed' | 'reverted' | 'failed'
  error: Error | null
  expiresAt: number | undefined
  fetchRevertReason(): Promise<unknown>
}

/** Why a move failed, in plain words. */
export function explain(error: Error | null, revertMessages: RevertMessages): string {
  if (!(error instanceof BaseError)) return error?.message ?? 'That did not work.'
  if (error.walk((cause) => cause instanceof UserRejectedRequestError)) {
    return 'You said no in your wallet, so nothing was sent.'
  }
  const reason = revertReason(error)
  if (reason === undefined) return error.shortMessage
  return revertMessages[reason] ?? `The contract refused: ${reason}`
}

/** A write as the board shows it. */
export function writeToMove(
  name: string,
  write: WriteState,
  { revertMessages, prompts }: { revertMessages: RevertMessages; prompts: boolean },
): Move | undefined {
  const { phase, error, expiresAt } = write
  if (phase === 'signing' && prompts) return { name, phase: 'prompting', expiresAt }
  if (phase === 'idle') return undefined
  if (phase === 'confirmed') return { name, phase: 'done' }
  if (phase !== 'reverted' && phase !== 'failed') return { name, phase }
  if (phase === 'reverted' && revertReason(error) === undefined) {
    // The reason is private too, so a wallet that prompts must sign once more to learn it.
    const askWhy = () => void write.fetchRevertReason().catch(() => {})
    return { name, phase: 'refused', reason: 'The contract refused that move.', askWhy }
  }
  return { name, phase: 'refused', reason: explain(error, revertMessages) }
}

function revertReason(error: Error | null): string | undefined {
  if (!(error instanceof BaseError)) return undefined
  const revert = error.walk((cause) => cause instanceof ContractFunctionRevertedError)
  return revert instanceof ContractFunctionRevertedError ? revert.reason : undefined
}
