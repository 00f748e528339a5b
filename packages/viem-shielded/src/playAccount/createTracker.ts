import type { Address } from 'viem'
import type { PlayAccountStorageError } from '../errors/playAccount.js'
import type { SessionClient } from '../networks/types.js'
import type { Permit } from '../signIn/permit.js'
import { max, min } from '../transactions/gas.js'
import { getTarget } from './checkSettings.js'
import { type ContractCheck, createContractCheck } from './createContractCheck.js'
import { createPlayer, type Player } from './createPlayer.js'
import { createWaiter } from './createWaiter.js'
import { type Funds, getFunds } from './getFunds.js'
import { initialProgress, openStore, type Progress, type Store } from './storage.js'
import type { PlayAccountOptions } from './types.js'

/** What this page knows of a play account, from the storage and from the node. */
export type Tracker = {
  store: Store
  player: Player | undefined
  progress: Progress
  funds: Funds | undefined
  storageError: PlayAccountStorageError | undefined
  isWriteWaiting: boolean
  contracts: ContractCheck
  /** The permit for moves, if the account signs in and has one that is of use. */
  getPermit(): Permit | undefined
  /** Without a permit it forgets the stored one. This page does so even if the storage fails. */
  savePermit(permit: Permit | undefined): Promise<void>
  isLow(): boolean
  /** Reads the storage, and makes a client for the key. If the storage fails, what is known stays. */
  load(): Promise<void>
  readFunds(): Promise<Funds | undefined>
  /** With `stops`, it changes nothing if the account has been stopped since it had that count. */
  save(change: Partial<Progress>, stops?: number): Promise<void>
}

/** A node takes a move's whole gas limit up front, which may be twice what the move ends up costing. */
const movesInReserve = 4n

export function createTracker(
  owner: SessionClient,
  getOptions: () => PlayAccountOptions,
  onChange: (isForced?: boolean) => void,
  isFollowed: () => boolean,
): Tracker {
  const store = openStore(getOptions().storage, owner.chain.id, owner.account.address)
  let connecting: { address: Address; player: Promise<Player> } | undefined
  /** The most that the balance fell between two readings, and the most that was ever too little. */
  let [largestSpend, refusedAt] = [0n, -1n]
  let [readsBegun, newestRead] = [0, 0]

  let permit: Permit | undefined
  /** A storage that fails may still hold the permit that this page gave up. */
  let forgotten: Permit | undefined
  const contracts = createContractCheck(owner, getOptions, getPermit, () => onChange(true))

  function getPermit() {
    if (!permit || !getOptions().signIn || permit.bytes === forgotten?.bytes) return undefined
    return permit.expiresAt > Date.now() && contracts.isForOptions(permit) ? permit : undefined
  }

  async function savePermit(next: Permit | undefined) {
    forgotten = next ? undefined : (permit ?? forgotten)
    onChange()
    await store.savePermit(next)
    await load()
  }

  const rules: Parameters<typeof createPlayer>[2] = {
    isAllowed: contracts.check,
    getPermit,
    onRefused(refused) {
      if (refused.bytes === permit?.bytes) savePermit(undefined).catch(() => {})
    },
    isPlaying: () => load().then(() => tracker.progress.phase === 'active'),
    createWaiter(write) {
      const { pollingInterval } = owner
      const amounts = {
        target: getTarget(getOptions()),
        hasStake: Boolean(getOptions().stake),
        balance: tracker.funds?.balance,
      }
      const { isPlaying } = rules
      return createWaiter(
        { ...amounts, pollingInterval, readFunds, isPlaying, isFollowed, onWaiting },
        write,
      )
    },
    async onWritten(wasTooPoor) {
      const funds = await readFunds().catch(() => undefined)
      if (wasTooPoor && funds) refusedAt = max(refusedAt, funds.balance)
      onChange()
    },
  }

  function onWaiting(balance: bigint | undefined) {
    tracker.isWriteWaiting = balance !== undefined
    refusedAt = max(refusedAt, balance ?? -1n)
    onChange()
  }

  async function load() {
    const stored = await store.read().catch((error: PlayAccountStorageError) => {
      // The first error is kept, so that each poll does not look like a change.
      tracker.storageError ??= error
    })
    if (stored) {
      const { account, progress } = stored
      permit = stored.permit
      // Another tab has funded or emptied the account.
      if (progress.phase !== tracker.progress.phase) tracker.funds = undefined
      Object.assign(tracker, { storageError: undefined, progress })
      if (account && account.address !== tracker.player?.client.account.address) {
        if (connecting?.address !== account.address)
          connecting = { address: account.address, player: createPlayer(owner, account, rules) }
        tracker.player = await connecting.player.finally(() => {
          connecting = undefined
        })
        tracker.funds = undefined
      }
    }
    onChange()
  }

  async function readFunds() {
    if (!tracker.player) return undefined
    const read = ++readsBegun
    const funds = await getFunds(tracker.player.base, Boolean(getOptions().stake))
    // A later read may have been answered first.
    if (read < newestRead) return tracker.funds
    newestRead = read
    // A balance near zero may be another tab's stop(), and is low whatever the reserve.
    if (tracker.funds && tracker.progress.phase === 'active' && !isLow(funds.balance))
      largestSpend = max(largestSpend, tracker.funds.balance - funds.balance)
    tracker.funds = funds
    onChange()
    return funds
  }

  function isLow(balance = tracker.funds?.balance) {
    const { allowance } = getOptions()
    if (balance === undefined || balance >= getTarget(getOptions())) return false
    const reserve = max(allowance / 10n, min(movesInReserve * largestSpend, allowance / 2n))
    return balance < reserve || balance <= refusedAt
  }

  const tracker: Tracker = {
    store,
    player: undefined,
    progress: initialProgress,
    funds: undefined,
    storageError: undefined,
    isWriteWaiting: false,
    contracts,
    getPermit,
    savePermit,
    isLow: () => isLow(),
    load,
    readFunds,
    async save(change, stops) {
      tracker.progress = await store.update((progress) =>
        (stops ?? progress.stops) === progress.stops ? { ...progress, ...change } : progress,
      )
      onChange()
    },
  }
  return tracker
}
