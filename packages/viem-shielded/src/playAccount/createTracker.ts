import type { Address } from 'viem'
import type { PlayAccountStorageError } from '../errors/playAccount.js'
import type { SessionClient } from '../networks/types.js'
import { max, min } from '../transactions/gas.js'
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
  isAllowed(contract: Address | null | undefined): boolean
  isLow(): boolean
  /** Reads the storage, and makes a client for the key. If the storage fails, what is known stays. */
  load(): Promise<void>
  readFunds(): Promise<Funds | undefined>
  save(change: Partial<Progress>): Promise<void>
}

/** A node takes a move's whole gas limit up front, which may be twice what the move ends up costing. */
const movesInReserve = 4n

export function createTracker(
  owner: SessionClient,
  getOptions: () => PlayAccountOptions,
  onChange: () => void,
  isFollowed: () => boolean,
): Tracker {
  const store = openStore(getOptions().storage, owner.chain.id, owner.account.address)
  let connecting: { address: Address; player: Promise<Player> } | undefined
  /** The most that the balance fell between two readings, and the most that was ever too little. */
  let [largestSpend, refusedAt] = [0n, -1n]
  let [readsBegun, newestRead] = [0, 0]

  const rules: Parameters<typeof createPlayer>[2] = {
    isAllowed: (contract) =>
      Boolean(contract) &&
      getOptions().contracts.some((each) => each?.toLowerCase() === contract?.toLowerCase()),
    isPlaying: () => load().then(() => tracker.progress.phase === 'active'),
    createWaiter(write) {
      const { pollingInterval } = owner
      const amounts = { allowance: getOptions().allowance, balance: tracker.funds?.balance }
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
    const funds = await getFunds(tracker.player.client)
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
    if (balance === undefined || balance >= allowance) return false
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
    isAllowed: rules.isAllowed,
    isLow: () => isLow(),
    load,
    readFunds,
    async save(change) {
      tracker.progress = await store.update((progress) => ({ ...progress, ...change }))
      onChange()
    },
  }
  return tracker
}
