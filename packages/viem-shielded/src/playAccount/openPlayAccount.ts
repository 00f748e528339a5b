import type { Address } from 'viem'
import type { PlayAccountErrorType } from '../errorTypes.js'
import type { SessionClient } from '../networks/types.js'
import { min } from '../transactions/gas.js'
import { withSignals } from '../utils/withSignals.js'
import { checkSettings } from './checkSettings.js'
import { createTracker } from './createTracker.js'
import { isOnItsWay, type WatchPrompt } from './fund.js'
import { getDust, getHeld } from './getFunds.js'
import { start, stop, topUp } from './steps.js'
import type { Progress } from './storage.js'
import type { PlayAccount, PlayAccountOptions, PlayAccountState } from './types.js'

export type OpenPlayAccountReturnType = PlayAccount<SessionClient> & {
  /** The account's own client while it plays. */
  getPlayer(): SessionClient | undefined
  /** Whether it would play with a contract. It is `undefined` while that is being looked up. */
  playsWith(contract: Address | undefined): boolean | undefined
  /** The scope in which it plays as its owner now. */
  getScope(): Address | undefined
  /** Forgets its permit. Its funds stay, so it turns `unfinished`. */
  signOut(): Promise<void>
}

type Action = 'start' | 'topUp' | 'stop' | 'resumeStop'

/** How many polling intervals pass between two readings of the balance. */
const intervals = { funding: 1, asked: 2, playing: 10, off: 60 }

/** How long after a stop a wallet's forgotten prompt is likely to be approved. */
const latePromptMs = 600_000

function getInterval(progress: Progress): number {
  if (isOnItsWay(progress)) return intervals.funding
  if (progress.phase !== 'off') return intervals.playing
  return Date.now() - (progress.askedAt ?? 0) < latePromptMs ? intervals.asked : intervals.off
}

/**
 * `createPlayAccount` for clients with no methods. The options are read anew each time they are
 * needed. `watchPrompt` runs around the owner's funding transfer, to follow its prompt.
 *
 * @example
 * const play = await openPlayAccount(client, () => ({ allowance: 10n ** 16n, contracts: [address] }))
 */
export async function openPlayAccount(
  owner: SessionClient,
  getOptions: () => PlayAccountOptions,
  watchPrompt?: WatchPrompt | undefined,
): Promise<OpenPlayAccountReturnType> {
  checkSettings(getOptions())
  const listeners = new Set<() => void>()
  const tracker = createTracker(owner, getOptions, update, () => listeners.size > 0)
  let running: { action: Action; done: Promise<void>; controller: AbortController } | undefined
  let error: PlayAccountErrorType | null = null
  /** A stop that keeps failing may cost gas each time, so it is taken up only once by itself. */
  let hasTriedStop = false
  let state = toState()
  let timer: ReturnType<typeof setInterval> | undefined

  function getStatus(): PlayAccountState['status'] {
    const { player, progress, funds, storageError } = tracker
    if (running?.action === 'stop' || running?.action === 'resumeStop') return 'stopping'
    const isActive = player && progress.phase === 'active'
    if (isActive && (tracker.getPermit() || !getOptions().signIn))
      return tracker.isLow() ? 'low' : 'active'
    if (running?.action === 'start') return 'starting'
    if (isActive) return 'unfinished'
    if (progress.phase === 'starting' && isOnItsWay(progress)) return 'starting'
    if (player && progress.phase === 'stopping') return hasTriedStop ? 'unfinished' : 'stopping'
    const empty = min(progress.baseline, getDust(getOptions().allowance))
    if (player && funds && getHeld(funds) > empty) return 'unfinished'
    return storageError || error?.name === 'PlayAccountStorageError' ? 'unavailable' : 'off'
  }

  function toState(): PlayAccountState {
    const status = getStatus()
    const isPlaying = status === 'active' || status === 'low'
    return {
      status,
      address: tracker.player?.client.account.address,
      owner: owner.account.address,
      balance: tracker.funds?.balance,
      symbol: tracker.funds?.symbol,
      signedInUntil: isPlaying ? tracker.getPermit()?.expiresAt : undefined,
      isWriteWaiting: tracker.isWriteWaiting,
      isPending: running !== undefined,
      error: error ?? (tracker.storageError as PlayAccountErrorType | undefined) ?? null,
    }
  }

  /** With `isForced` the listeners hear of it even if the state is the same, as when a lookup ends. */
  function update(isForced = false) {
    const next = toState()
    const isSame = Object.entries(next).every(([name, value]) => Reflect.get(state, name) === value)
    if (isSame && !isForced) return
    if (!isSame) state = next
    for (const listener of [...listeners]) listener()
  }

  function run(action: Action): Promise<void> {
    if (running?.action === action) return running.done
    const previous = running
    // An unanswered funding prompt must not keep the funds from going back.
    const overtakes = action === 'stop' && previous?.action !== 'resumeStop'
    if (overtakes) previous?.controller.abort()
    const controller = new AbortController()
    const isStop = action === 'stop' || action === 'resumeStop'
    const done = withSignals(
      [controller.signal, isStop ? undefined : owner.signal],
      async (signal) => {
        if (!overtakes) await previous?.done.catch(() => {})
        const context = {
          owner,
          tracker,
          options: checkSettings(getOptions()),
          signal,
          watchPrompt,
        }
        if (isStop) await stop(context, action === 'resumeStop')
        else await { start, topUp }[action](context)
      },
    ).then(
      () => end(null),
      (thrown) => {
        end(thrown)
        throw thrown
      },
    )
    function end(thrown: PlayAccountErrorType | null) {
      if (running?.done !== done) return
      running = undefined
      error = thrown
      hasTriedStop = thrown !== null && tracker.progress.phase === 'stopping'
      update()
    }
    running = { action, done, controller }
    error = null
    update()
    return done
  }

  /** Goes on with what a reload or a dead node cut short, as far as that needs no prompt. */
  async function refresh(readsFunds = true): Promise<void> {
    await tracker.load()
    const { phase, baseline, transfer } = tracker.progress
    if (running) return
    if (phase !== 'stopping') hasTriedStop = false
    if (phase === 'stopping' && !hasTriedStop) return void run('resumeStop').catch(() => {})
    const funds = readsFunds || !tracker.funds ? await tracker.readFunds() : undefined
    const isAwaited = phase === 'starting' || (phase === 'active' && transfer)
    if (running || !isAwaited || !funds || funds.balance <= baseline) return
    tracker.progress = await tracker.store.update((now) =>
      now.phase === phase ? { phase: 'active', baseline, stops: now.stops } : now,
    )
    error = null
    update()
  }

  function startPolling() {
    let [ticks, isBusy] = [0, false]
    return setInterval(async () => {
      if (isBusy || globalThis.document?.hidden) return
      isBusy = true
      // A node that is down shows in the app's own calls, and the next poll tries again.
      await refresh(++ticks % getInterval(tracker.progress) === 0).catch(() => {})
      isBusy = false
    }, owner.pollingInterval)
  }

  function getPlayer() {
    if (state.status !== 'active' && state.status !== 'low') return undefined
    return tracker.player?.[getOptions().signIn ? 'asOwner' : 'client']
  }

  await tracker.load()
  await refresh().catch(() => {})
  return {
    getState: () => state,
    subscribe(listener) {
      const own = () => listener()
      listeners.add(own)
      timer ??= startPolling()
      return () => {
        if (!listeners.delete(own) || listeners.size > 0) return
        clearInterval(timer)
        timer = undefined
      }
    },
    getPlayer,
    playsWith: tracker.contracts.peek,
    getScope: () => getPlayer() && tracker.getPermit()?.scope,
    getClient(contract) {
      const player = getPlayer()
      return player && tracker.contracts.peek(contract) !== false ? player : owner
    },
    findClient: async (contract) =>
      (getPlayer() && (await tracker.contracts.check(contract)) && getPlayer()) || owner,
    signOut: () => tracker.savePermit(undefined),
    start: () => run('start'),
    topUp: () => run('topUp'),
    stop: () => run('stop'),
    refresh: () => refresh(),
  }
}
