import { ContractFunctionExecutionError, formatEther, type Hash } from 'viem'
import { writeContract } from '../actions/contract/writeContract.js'
import { hasFaucet } from '../actions/faucet/hasFaucet.js'
import { requestFunds } from '../actions/faucet/requestFunds.js'
import { sendTransaction } from '../actions/wallet/sendTransaction.js'
import { toSafeRpc } from '../endpoint/rpc.js'
import { InsufficientBalanceError, RequestFailedError, WrongChainError } from '../errors/node.js'
import { WriteAbortedError } from '../errors/write.js'
import type { SealOptions, SessionClient, WritePhase } from '../networks/types.js'
import { getNativeBalance } from '../seismic/getNativeBalance.js'
import { src20Abi as abi } from '../seismic/token/abis.js'
import { abortable } from '../transactions/abort.js'
import { waitForWrite } from '../transactions/waitForWrite.js'
import { sleep } from '../utils/sleep.js'
import { getTarget } from './checkSettings.js'
import { type Funds, getFunds, toUnits } from './getFunds.js'
import type { Progress } from './storage.js'
import type { PlayAccountOptions } from './types.js'
import { waitForPool } from './waitForPool.js'

/** Runs the funding transfer. React passes one that follows how long its prompt lasts. */
export type WatchPrompt = (send: (options: SealOptions) => Promise<Hash>) => Promise<Hash>

type FailedWrite = { name?: string; hash?: Hash; mayStillBeSent?: boolean }

type Funding = {
  owner: SessionClient
  player: SessionClient
  options: PlayAccountOptions
  signal: AbortSignal
  saveTransfer(transfer: Progress['transfer']): Promise<unknown>
  /** Called when it is certain that nothing was paid. */
  undo(): Promise<unknown>
  watchPrompt?: WatchPrompt | undefined
}

/** How long a transfer that no node shows may still arrive. */
const transferLastsMs = 60_000
const faucetWaitMs = 10_000

export function isOnItsWay({ transfer }: Progress): boolean {
  // The clock may have been set back since.
  return transfer !== undefined && Math.abs(Date.now() - transfer.sentAt) < transferLastsMs
}

/** Whether a transfer that failed with this error may run all the same. */
export function mayStillRun(error: unknown): boolean {
  const { name, hash, mayStillBeSent } = (error ?? {}) as FailedWrite
  return Boolean(hash || mayStillBeSent) || name === 'WalletOutcomeUnknownError'
}

/**
 * Waits for a transfer from before a reload or a failure, so that the owner does not pay twice. It
 * gives whether one arrived.
 */
export async function waitForTransfer(
  { owner, player, options, signal }: Pick<Funding, 'owner' | 'player' | 'options' | 'signal'>,
  progress: Progress,
): Promise<boolean> {
  const hasGrown = async () =>
    (await getFunds(player, Boolean(options.stake))).balance > progress.baseline
  if (!progress.transfer) {
    // The page may have closed before the wallet told it of a transfer. TEN's pool can't be asked.
    if (progress.phase === 'starting' && !owner.session.viewingKey) await waitForPool(owner, signal)
    return false
  }
  const { hash } = progress.transfer
  const lookUp = () => toSafeRpc(owner)('eth_getTransactionByHash', [hash]).catch(() => null)
  while (!(await hasGrown())) {
    if (hash && (await lookUp())) {
      // It may have run long ago and been spent. Reads after a receipt are never behind it.
      await waitForWrite(owner, { hash, signal }).catch((error) => {
        if (mayStillRun(error)) throw error
      })
      return hasGrown()
    }
    if (!isOnItsWay(progress)) return false
    await abortable(sleep(player.pollingInterval), signal)
  }
  return true
}

/** Whether the node's faucet has funded the account, or else its refusal, as at a limit. */
async function fundFromFaucet(
  { player, options }: Funding,
  before: Funds,
): Promise<boolean | Error> {
  if (options.faucet === false || !(await hasFaucet(player))) return false
  const native = Boolean(options.stake)
  try {
    await requestFunds(player, { address: player.account.address, native })
  } catch (error) {
    if (error instanceof RequestFailedError) return error
    throw error
  }
  // A node that mines on a timer may show the funds only with its next block.
  const deadline = Date.now() + faucetWaitMs
  while ((await getFunds(player, native)).balance <= before.balance && Date.now() < deadline)
    await sleep(player.pollingInterval)
  return true
}

/** Asks the node's faucet, and then the owner. */
export async function fund(funding: Funding, before: Funds): Promise<void> {
  const fromFaucet = await fundFromFaucet(funding, before)
  if (fromFaucet === true) return
  await fundFromOwner(funding, before).catch((error) => {
    // A wallet may be unable to reach a dev chain at all, so the faucet's reason is the one to act on.
    throw fromFaucet && error instanceof WrongChainError ? fromFaucet : error
  })
}

/** Fills the account up with one transfer, and waits until that is mined. */
async function fundFromOwner(funding: Funding, before: Funds): Promise<void> {
  const { owner, player, signal, saveTransfer, undo } = funding
  const target = getTarget(funding.options)
  const { watchPrompt = (send) => send({}) } = funding
  const to = player.account.address
  // Whether the owner has the token can't be seen without a prompt, but its native funds can.
  const hasNative = async () =>
    (await getNativeBalance(owner, { address: owner.account.address })) >= 2n * target
  const token =
    before.gasToken && !funding.options.stake && !(await hasNative()) ? before.gasToken : undefined
  const value = target - (token ? before.inToken : before.native)
  const { symbol } = token ?? owner.chain.nativeCurrency
  const tooPoor = () =>
    new InsufficientBalanceError(
      undefined,
      `${formatEther(value)} ${symbol} to send, and gas`,
      owner.account.address,
    )

  const remember = (hash?: Hash) => saveTransfer({ sentAt: Date.now(), hash }).catch(() => {})
  const options = { signal, onPhase: (phase: WritePhase) => phase === 'sending' && remember() }
  function send(sealOptions: SealOptions) {
    if (!token) return sendTransaction(owner, { ...options, to, value })
    const args = [to, toUnits(value, token)] as const
    const call = { abi, address: token.address, functionName: 'transfer', args } as const
    return writeContract(owner, { ...options, ...call }, sealOptions)
  }

  try {
    const hash = await watchPrompt(send)
    await remember(hash)
    if ((await waitForWrite(owner, { hash })).status !== 'success') throw tooPoor()
  } catch (error) {
    const { hash } = (error ?? {}) as FailedWrite
    if (!mayStillRun(error)) await undo().catch(() => {})
    // A prompt that was given up will probably never be approved, so nothing waits for it.
    else if (!(error instanceof WriteAbortedError)) await remember(hash)
    throw error instanceof ContractFunctionExecutionError ? tooPoor() : error
  }
}
