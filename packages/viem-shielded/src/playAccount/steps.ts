import { InvalidParameterError } from '../errors/usage.js'
import type { SessionClient } from '../networks/types.js'
import { connectKey } from '../signIn/connectKey.js'
import { throwIfAborted } from '../transactions/abort.js'
import type { Player } from './createPlayer.js'
import type { Tracker } from './createTracker.js'
import { fundFromFaucet, fundFromOwner, type WatchPrompt, waitForTransfer } from './fund.js'
import type { Funds } from './getFunds.js'
import { refund } from './refund.js'
import type { Progress } from './storage.js'
import type { PlayAccountOptions } from './types.js'
import { withLock } from './withLock.js'

export type Context = {
  owner: SessionClient
  tracker: Tracker
  options: PlayAccountOptions
  signal: AbortSignal
  watchPrompt: WatchPrompt | undefined
}

/** Runs a step while no other tab runs one, from what the storage says once its turn has come. */
async function runExclusively(
  { owner, tracker, signal }: Context,
  step: (player: Player) => Promise<void>,
): Promise<void> {
  await tracker.load()
  const address = tracker.player?.client.account.address
  if (!address && tracker.storageError) throw tracker.storageError
  if (!address) return
  await withLock(`shieldkit.playAccount.funds.${owner.chain.id}.${address}`, signal, async () => {
    await tracker.load()
    await step(tracker.player as Player)
  })
}

async function fill(
  context: Context,
  { client: player }: Player,
  isEnough: () => boolean,
): Promise<void> {
  const { tracker, options, signal } = context
  const hasArrived = await waitForTransfer({ ...context, player }, tracker.progress)
  const before = (await tracker.readFunds()) as Funds
  // That reading may be from a node that is behind, and lack the transfer.
  if (!hasArrived && !isEnough()) {
    // Nothing is sent to a key until it has been read back once more.
    await tracker.load()
    if (tracker.storageError) throw tracker.storageError
    if (tracker.player?.client !== player) return fill(context, tracker.player as Player, isEnough)
    throwIfAborted(signal)
    const previous = tracker.progress
    const phase = previous.phase === 'active' ? 'active' : 'starting'
    await tracker.save({ phase, baseline: before.balance, transfer: undefined })
    if (options.faucet === false || !(await fundFromFaucet(player, before))) {
      const { allowance } = options
      const saveTransfer = (transfer: Progress['transfer']) => tracker.save({ transfer })
      const undo = () => tracker.save({ ...previous, transfer: undefined })
      await fundFromOwner({ ...context, player, allowance, saveTransfer, undo }, before)
    }
    await tracker.readFunds()
  }
  await tracker.save({ phase: 'active', transfer: undefined })
}

export async function start(context: Context): Promise<void> {
  const { tracker } = context
  await tracker.store.createKey()
  await runExclusively(context, (player) => fill(context, player, () => !tracker.isLow()))
}

export async function topUp(context: Context): Promise<void> {
  const { tracker, options } = context
  function requireActive() {
    if (tracker.progress.phase !== 'active')
      throw new InvalidParameterError('The play account is not playing. Call start() first.')
  }
  await runExclusively(context, (player) => {
    requireActive()
    return fill(context, player, () => (tracker.funds as Funds).balance >= options.allowance)
  })
  requireActive()
}

/** With `isResumed`, it only finishes a stop that a reload cut short or another tab has begun. */
export function stop(context: Context, isResumed = false): Promise<void> {
  const { owner, tracker } = context
  return runExclusively(context, async ({ client, drain }) => {
    if (isResumed && tracker.progress.phase !== 'stopping') return
    // The funds go back even if the storage has stopped working.
    const save: Tracker['save'] = (change) =>
      tracker.save(change).catch(() => {
        tracker.progress = { ...tracker.progress, ...change }
      })
    await save({ phase: 'stopping' })
    // A client of its own, which goes on if the app disconnects the wallet meanwhile.
    const player = await connectKey(owner, client.account)
    await waitForTransfer({ ...context, player }, tracker.progress)
    await drain()
    tracker.funds = await refund(player, owner.account.address)
    await save({ phase: 'off', baseline: tracker.funds.balance, transfer: undefined })
  })
}
