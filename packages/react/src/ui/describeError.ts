import { ContractFunctionRevertedError } from 'viem'

/** The fields that viem's errors and ours may have. */
type Failure = Error & {
  shortMessage?: string
  code?: unknown
  hash?: unknown
  mayStillBeSent?: boolean
}

const userRejected = 4001
const unexplained = 'That did not work.'

const byName: Record<string, string> = {
  InsufficientBalanceError: 'This account does not have enough funds for that.',
  NodeUnreachableError: 'The network did not answer. Check your connection and try again.',
  RateLimitError: 'The network is busy. Wait a moment and try again.',
  RequestExpiredError: 'The request expired, and had no effect. Try again.',
  ResponseAuthenticationError: "The network's answer could not be verified. Try again.",
  SignatureMismatchError: 'Your wallet signed for another account. Check which one it is using.',
  SmartAccountError: 'Smart accounts do not work here. Connect an ordinary account.',
  TransactionReplacedError: 'The transaction was cancelled or replaced, so it did not run.',
  TransactionRevertedError: 'The contract refused that.',
  ViewingKeyRequiredError: 'Your wallet must sign before this can be shown. Try again.',
  WalletChangedError: 'Your account or network changed. Try again.',
  WalletNotReadyError: 'Connect your wallet first.',
  WriteAbortedError: 'That was cancelled, and nothing was sent.',
  WrongChainError: 'Your wallet is on another network. Switch it and try again.',
  PlayAccountStorageError: 'This browser cannot keep the key of a play account.',
}

/** A developer's message, unless it has code in it: a call, a quoted name or a camelCase word. */
export function ifReadable(message: string | null): string | undefined {
  return message && !/\w\(|[`{<]|\b[a-z]+[A-Z]/.test(message) ? message : undefined
}

function listCauses(error: unknown, found: Failure[] = []): Failure[] {
  if (!(error instanceof Error) || found.includes(error)) return found
  return listCauses(error.cause, [...found, error])
}

function describeRevert(
  { reason, data }: ContractFunctionRevertedError,
  reverts: Record<string, string>,
): string {
  const customError = data && !['Error', 'Panic'].includes(data.errorName) ? data.errorName : ''
  const key = customError || reason
  if (!key) return 'The contract refused that.'
  if (Object.hasOwn(reverts, key)) return String(reverts[key])
  // A custom error's arguments are left out, since they may be private.
  const words = customError ? `${key.replace(/([a-z\d])([A-Z])/g, '$1 $2').toLowerCase()}.` : key
  return `The contract refused: ${words}`
}

/**
 * An error of any hook, in words for the person who uses the app. `reverts` gives the app's own words
 * for a contract's revert strings and custom errors, by name.
 *
 * @example
 * const { error } = useShieldedWrite({ address, abi })
 * return error && describeError(error, { reverts: { SHELL_INTACT: 'Crack the shell first.' } })
 */
export function describeError(
  error: Error,
  { reverts = {} }: { reverts?: Record<string, string> | undefined } = {},
): string {
  const causes = listCauses(error)
  // This comes first: "try again" would have the user pay twice.
  if (causes.some(({ hash, mayStillBeSent }) => hash || mayStillBeSent))
    return 'It is not known whether that went through, and it still may. Check before you try again.'
  if (causes.some(({ code }) => code === userRejected))
    return 'You said no in your wallet, so nothing was sent.'
  const revert = causes.find((cause) => cause instanceof ContractFunctionRevertedError)
  if (revert) return describeRevert(revert, reverts)
  const known = causes.find(({ name }) => Object.hasOwn(byName, name))
  const { shortMessage, message }: Failure = error
  return (known && byName[known.name]) ?? ifReadable(shortMessage ?? message) ?? unexplained
}
