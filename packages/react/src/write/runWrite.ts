import {
  type GetRevertReasonParameters,
  InvalidParameterError,
  type ShieldedClient,
  twriteContract,
  type WritePhase,
  waitForWrite,
  writeContract,
} from '@shieldkit/viem-shielded'
import type { Address, Hash, TransactionReceipt } from 'viem'
import { TransactionRevertedError } from '../errors.js'
import type { UseShieldedWriteErrorType } from '../errorTypes.js'
import type { RefreshQueries } from '../query/refresh.js'
import { declareWrite, requireCurrent } from '../query/walletScope.js'
import { type InvalidatedRead, writeFilter } from '../query/writeFilter.js'
import { getWriteHash, isRevert, toError } from '../utils/classifyError.js'
import { watchExpiry } from '../utils/watchExpiry.js'
import type { UntypedWrite, WriteProgress } from './types.js'

type Report = (change: Partial<WriteProgress>) => void

type WriteContext = {
  /** It is a promise while the play account looks the contract up. */
  walletClient: ShieldedClient | null | Promise<ShieldedClient | null>
  refreshQueries: RefreshQueries
  /** The hook's `reset()` aborts it. */
  signal: AbortSignal
  report: Report
}

/** Takes a write from its signature to its receipt. It throws unless the write took effect. */
export async function runWrite(
  { walletClient, refreshQueries, signal, report }: WriteContext,
  write: UntypedWrite,
): Promise<TransactionReceipt> {
  try {
    const client = requireCurrent(await walletClient)
    const { abi, address, invalidates } = write
    if (!address) throw new InvalidParameterError('The write has no address. Pass one first.')
    const hash = await send(client, { ...write, address }, signal, report)
    report({ phase: 'confirming', hash })
    const receipt = await confirmWrite(client, refreshQueries, { hash, address, invalidates })
    const mined = { hash: receipt.transactionHash, receipt }
    if (receipt.status === 'success') {
      report({ ...mined, phase: 'confirmed' })
      return receipt
    }
    report(mined)
    const reason = client.session.readPrompts()
      ? undefined
      : await findRevertReason(client, { hash: mined.hash, abi }).catch(() => undefined)
    throw reason ?? new TransactionRevertedError(mined.hash)
  } catch (thrown) {
    const error = toError<UseShieldedWriteErrorType>(thrown)
    const isReverted = isRevert(error) || error instanceof TransactionRevertedError
    const hash = getWriteHash(error)
    report({ ...(hash && { hash }), phase: isReverted ? 'reverted' : 'failed', error })
    throw error
  }
}

export async function findRevertReason(
  client: ShieldedClient,
  parameters: GetRevertReasonParameters,
): Promise<Error | undefined> {
  return (await import('./revertReason.js')).getRevertReason(client, parameters)
}

async function send(
  client: ShieldedClient,
  { transparent, security, invalidates, signer, ...write }: UntypedWrite & { address: Address },
  resetSignal: AbortSignal,
  report: Report,
): Promise<Hash> {
  let stopWatching = () => {}
  function endPrompt() {
    stopWatching()
    report({ expiresAt: undefined })
  }
  function onSigning(request: Parameters<typeof watchExpiry>[1]) {
    stopWatching()
    if (client.session.readPrompts())
      stopWatching = watchExpiry(client, request, (expiresAt) => report({ expiresAt }))
  }
  function onPhase(phase: WritePhase) {
    report({ phase })
    if (phase !== 'sending') return
    endPrompt()
    // The block may be seen before the node has answered with the hash.
    if (invalidates)
      declareWrite(client, {
        hash: sending.catch(() => null),
        changes: writeFilter(write.address, invalidates).predicate,
      })
  }

  // Safari got `AbortSignal.any` only in 17.4.
  const controller = new AbortController()
  const abort = () => controller.abort()
  const signals = [resetSignal, write.signal]
  if (signals.some((each) => each?.aborted)) abort()
  for (const each of signals) each?.addEventListener('abort', abort)

  const parameters = { ...write, onPhase, signal: controller.signal }
  const sending: Promise<Hash> =
    transparent === true
      ? twriteContract(client, parameters)
      : writeContract(client, parameters, { ...security, onSigning } as typeof security)
  try {
    return await sending
  } catch (error) {
    // An estimate's revert is a private read, and must not reach the next account.
    if (isRevert(error)) requireCurrent(client)
    throw error
  } finally {
    for (const each of signals) each?.removeEventListener('abort', abort)
    endPrompt()
  }
}

/** Waits for a write to be mined, and then for the cached reads that it changes to catch up. */
export async function confirmWrite(
  client: ShieldedClient,
  refreshQueries: RefreshQueries,
  write: { hash: Hash; address: Address; invalidates?: readonly InvalidatedRead[] | undefined },
): Promise<TransactionReceipt> {
  try {
    const receipt = await waitForWrite(client, { hash: write.hash })
    await refreshQueries(writeFilter(write.address, write.invalidates))
    return receipt
  } catch (error) {
    // The write may have run unseen, or its replacement may have changed anything in the contract.
    void refreshQueries(writeFilter(write.address))
    throw error
  }
}
