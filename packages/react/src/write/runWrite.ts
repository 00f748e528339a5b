import {
  getRevertReason,
  InvalidParameterError,
  NodeUnreachableError,
  twriteContract,
  type WritePhase,
  writeContract,
} from '@shieldkit/viem-shielded'
import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import type { Address, Hash, TransactionReceipt } from 'viem'
import { TransactionReplacedError, TransactionRevertedError } from '../errors.js'
import { contractFilter, type RefreshQueries } from '../query/refresh.js'
import { requireCurrent } from '../query/walletScope.js'
import { isRevert, toError } from '../utils/classifyError.js'
import type { UntypedWrite, WriteProgress } from './types.js'
import { waitForReceipt } from './waitForReceipt.js'

type Report = (change: Partial<WriteProgress>) => void

/** Takes a write from its signature to its receipt. It throws unless the write took effect. */
export async function runWrite(
  walletClient: SessionClient | null,
  refreshQueries: RefreshQueries,
  write: UntypedWrite,
  report: Report,
): Promise<TransactionReceipt> {
  try {
    const client = requireCurrent(walletClient)
    const { abi, address } = write
    if (!address) throw new InvalidParameterError('The write has no address. Pass one first.')
    const hash = await send(client, { ...write, address }, (phase) => report({ phase }))
    report({ phase: 'confirming', hash })
    const receipt = await confirmWrite(client, refreshQueries, { hash, address })
    const mined = { hash: receipt.transactionHash, receipt }
    if (receipt.status === 'success') {
      report({ ...mined, phase: 'confirmed' })
      return receipt
    }
    report(mined)
    const reason = client.session.readPrompts()
      ? undefined
      : await getRevertReason(client, { hash: mined.hash, abi }).catch(() => undefined)
    throw reason ?? new TransactionRevertedError(mined.hash)
  } catch (thrown) {
    const error = toError(thrown)
    const isReverted = isRevert(error) || error instanceof TransactionRevertedError
    // The connection failed after the write was sent. It may have arrived, so show its hash.
    const sent = error instanceof NodeUnreachableError && error.hash && { hash: error.hash }
    report({ ...sent, phase: isReverted ? 'reverted' : 'failed', error })
    throw error
  }
}

async function send(
  client: SessionClient,
  { transparent, security, ...write }: UntypedWrite & { address: Address },
  onPhase: (phase: WritePhase) => void,
): Promise<Hash> {
  const parameters = { ...write, onPhase }
  try {
    return await (transparent === true
      ? twriteContract(client, parameters)
      : writeContract(client, parameters, security))
  } catch (error) {
    // An estimate's revert is a private read, and must not reach the next account.
    if (isRevert(error)) requireCurrent(client)
    throw error
  }
}

/** Waits for a write to be mined, and then for its contract's cached reads to catch up. */
export async function confirmWrite(
  client: SessionClient,
  refreshQueries: RefreshQueries,
  { hash, address }: { hash: Hash; address: Address },
): Promise<TransactionReceipt> {
  const { receipt, isReplaced } = await waitForReceipt(client, hash)
  await refreshQueries(contractFilter(address))
  if (isReplaced) throw new TransactionReplacedError(receipt.transactionHash)
  return receipt
}
