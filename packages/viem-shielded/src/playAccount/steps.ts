import { RequestFailedError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'
import { WriteAbortedError } from '../errors/write.js'
import type { SessionClient } from '../networks/types.js'
import { requireScope } from '../signIn/getSignInScope.js'
import { signPermit } from '../signIn/permit.js'
import { abortable, throwIfAborted } from '../transactions/abort.js'
import { min } from '../transactions/gas.js'
import { withSignals } from '../utils/withSignals.js'
import { getTarget } from './checkSettings.js'
import type { Player } from './createPlayer.js'
import type { Tracker } from './createTracker.js'
import { fund, type WatchPrompt, waitForTransfer } from './fund.js'
import { type Funds, getDust, getHeld } from './getFunds.js'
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

/** `stops` is the account's count of stops when the step began. */
type FundingContext = Context & { stops: number }

/** How long a stop waits for a transfer that is on its way. A later one makes it `unfinished`. */
const transferGraceMs = 5_000

/** The names of the account's locks, if it has a key. A stop has its own, so that nothing blocks it. */
async function findLocks({ owner, tracker }: Context) {
  await tracker.load()
  const address = tracker.player?.base.account.address
  if (!address && tracker.storageError) throw tracker.storageError
  const toName = (kind: string) => `shieldkit.playAccount.${kind}.${owner.chain.id}.${address}`
  return address && { funds: toName('funds'), stop: toName('stop') }
}

/** Runs a start or a top-up while no other tab runs one. A stop in any tab gives it up. */
async function runFunding(
  context: Context,
  step: (context: FundingContext) => Promise<void>,
): Promise<void> {
  const { owner, tracker } = context
  const locks = await findLocks(context)
  if (!locks) return
  await withLock(locks.stop, context.signal, tracker.load)
  const { stops } = tracker.progress
  const stopped = new AbortController()
  const look = () => tracker.load().then(() => tracker.progress.stops === stops || stopped.abort())
  // The usual polling pauses in a hidden tab, which is where a forgotten prompt would be.
  const timer = setInterval(() => look().catch(() => {}), owner.pollingInterval)
  await withSignals([context.signal, stopped.signal], (signal) => {
    const run = async () => {
      await look()
      throwIfAborted(signal)
      await step({ ...context, signal, stops })
    }
    // Once the owner has been asked, the error must not say that nothing was sent.
    const toError = () => new WriteAbortedError(tracker.progress.askedAt !== undefined)
    return abortable(withLock(locks.funds, signal, run), signal, toError)
  }).finally(() => clearInterval(timer))
}

async function fill(context: FundingContext, isEnough: (funds: Funds) => boolean): Promise<void> {
  const { tracker, signal, stops } = context
  const player = (tracker.player as Player).base
  async function save(change: Partial<Progress>) {
    await tracker.save(change, stops)
    if (tracker.progress.stops !== stops) throw new WriteAbortedError()
  }
  const hasArrived = await waitForTransfer({ ...context, player }, tracker.progress)
  const before = (await tracker.readFunds()) as Funds
  throwIfAborted(signal)
  // That reading may be from a node that is behind, and lack the transfer.
  if (!hasArrived && !isEnough(before)) {
    // Nothing is sent to a key until it has been read back once more.
    await tracker.load()
    if (tracker.storageError) throw tracker.storageError
    if (tracker.player?.base !== player) return fill(context, isEnough)
    throwIfAborted(signal)
    const previous = tracker.progress
    const phase = previous.phase === 'active' ? 'active' : 'starting'
    await save({ phase, baseline: before.balance, transfer: undefined, askedAt: Date.now() })
    const saveTransfer = (transfer: Progress['transfer']) => tracker.save({ transfer })
    const undo = () => save({ askedAt: undefined, ...previous, transfer: undefined })
    await fund({ ...context, player, saveTransfer, undo }, before)
    await tracker.readFunds()
  }
  await save({ phase: 'active', transfer: undefined, askedAt: undefined })
}

/** Comes before the funding, so that an owner who refuses it has paid nothing. */
async function getPermit({ owner, tracker, options, signal }: Context): Promise<void> {
  if (!options.signIn) return
  const { address, expiresIn } = options.signIn
  if (!address)
    throw new InvalidParameterError("The play account's signIn has no address yet. Pass one first.")
  const scope = await requireScope(owner, address)
  if (tracker.getPermit()?.scope === scope) return
  throwIfAborted(signal)
  const key = (tracker.player as Player).base.account.address
  const signing = signPermit(owner, { scope, key, kind: 'moves', expiresIn })
  await tracker.savePermit(await abortable(signing, signal))
}

export async function start(context: Context): Promise<void> {
  const { tracker, options } = context
  const least = options.stake ? options.stake + options.allowance / 10n : 0n
  await tracker.store.createKey()
  await runFunding(context, async (funding) => {
    await getPermit(funding)
    await fill(funding, ({ balance }) => !tracker.isLow() && balance >= least)
  })
}

export async function topUp(context: Context): Promise<void> {
  const { tracker, options } = context
  function requireActive() {
    if (tracker.progress.phase !== 'active')
      throw new InvalidParameterError('The play account is not playing. Call start() first.')
  }
  await runFunding(context, (funding) => {
    requireActive()
    return fill(funding, ({ balance }) => balance >= getTarget(options))
  })
  requireActive()
}

/** Waits a little for the owner's transfer, and gives whether it has come. */
async function waitBriefly(context: Context, player: SessionClient): Promise<boolean> {
  const controller = new AbortController()
  const { signal } = controller
  const timer = setTimeout(() => controller.abort(), transferGraceMs)
  const waiting = waitForTransfer({ ...context, player, signal }, context.tracker.progress)
  return abortable(waiting, signal)
    .catch(() => false)
    .finally(() => clearTimeout(timer))
}

/** With `isResumed`, it only finishes a stop that a reload cut short or another tab has begun. */
export async function stop(context: Context, isResumed = false): Promise<void> {
  const { owner, tracker, options, signal } = context
  const locks = await findLocks(context)
  if (!locks) return
  await withLock(locks.stop, signal, async () => {
    await tracker.load()
    if (isResumed && tracker.progress.phase !== 'stopping') return
    // The funds go back even if the storage has stopped working.
    const save = (change: Partial<Progress>) =>
      tracker.save(change).catch(() => {
        tracker.progress = { ...tracker.progress, ...change }
      })
    await save({ phase: 'stopping', stops: tracker.progress.stops + 1 })
    if (options.signIn) await tracker.savePermit(undefined).catch(() => {})
    // This client goes on if the app disconnects the wallet meanwhile.
    const { base: player, drain } = tracker.player as Player
    if (await waitBriefly(context, player)) await save({ transfer: undefined, askedAt: undefined })
    await drain()
    const dust = getDust(options.allowance)
    const left = await refund(player, owner.account.address, dust)
    tracker.funds = left
    await save({ phase: 'off', baseline: min(getHeld(left), dust) })
    if (getHeld(left) > dust)
      throw new RequestFailedError(
        'the play account still has funds, since gas now costs more than they are worth. Try stop() again later',
      )
  })
}
