import { WriteAbortedError } from '../errors/write.js'
import { abortable } from '../transactions/abort.js'
import { sleep } from '../utils/sleep.js'
import type { WaitingWrite } from './createPlayer.js'
import type { Funds } from './getFunds.js'

type Account = {
  /** What a top-up fills the account up to. */
  target: bigint
  hasStake: boolean
  pollingInterval: number
  /** The balance as last read. */
  balance: bigint | undefined
  readFunds(): Promise<Funds | undefined>
  isPlaying(): Promise<boolean>
  /** Whether anything shows the account's status, and so could offer a top-up. */
  isFollowed(): boolean
  /** Is given the balance that is too little when the wait begins, and `undefined` when it ends. */
  onWaiting(balance: bigint | undefined): void
}

/** After this long the player has probably forgotten the move, and would not expect it to run. */
const maxWaitMs = 300_000

function canTopUpPay(
  { balance, gasToken, native }: Funds,
  { target, hasStake }: Account,
  value: bigint,
) {
  // A top-up in the gas token brings no native funds to send.
  return balance < target && value < target && (hasStake || !gasToken || native >= value)
}

/** Lets a write that the account can't pay for wait for a top-up. It gives whether one has come. */
export function createWaiter(
  account: Account,
  { value, signal }: WaitingWrite,
): () => Promise<boolean> {
  let known = account.balance
  // A node that is down may come back before the wait is over.
  const readFunds = () =>
    abortable(
      account.readFunds().catch(() => undefined),
      signal,
    )

  function hasGrown(funds: Funds | undefined): boolean {
    const previous = known
    known = funds?.balance ?? known
    return previous !== undefined && known !== undefined && known > previous
  }

  return async function waitForFunds() {
    const funds = await readFunds()
    if (hasGrown(funds)) return true
    if (!funds || !account.isFollowed() || !canTopUpPay(funds, account, value)) return false
    const deadline = Date.now() + maxWaitMs
    account.onWaiting(funds.balance)
    try {
      while (account.isFollowed() && Date.now() < deadline) {
        await abortable(sleep(account.pollingInterval), signal)
        const isFunded = hasGrown(await readFunds())
        if (!(await account.isPlaying())) throw new WriteAbortedError()
        if (isFunded) return true
      }
      return false
    } finally {
      account.onWaiting(undefined)
    }
  }
}
