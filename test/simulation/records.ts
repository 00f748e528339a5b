import type { Hex } from 'viem'
import type { Clock } from './clock.js'
import type { Source, WriteStep } from './scenario.js'

/** How a call ended. It has no `at` while the call is still running. */
export type Outcome<value> = { at?: number; value?: value; error?: Error & { hash?: Hex } }

/** The id of a call, or of one of its payments, with the block that the event named. */
export type SeenEvent = { id: number; block: number; blockHash?: Hex; removed?: boolean }

type Started = { at: number; tab: number; isFinal?: boolean }

export type Write = Started & {
  step: WriteStep
  abortedAt?: number
  /** The user asked for it again, after an error that had no hash. */
  isRetry?: boolean
  /** The same call had such an error before this one ended, so the client may take it for a retry. */
  followsRefusal?: boolean
  sent: Outcome<Hex>
  receipt?: Outcome<{ transactionHash: Hex; blockNumber: bigint }>
}

export type Read = Started & {
  /** The oldest block that the answer may be from. */
  minBlock: number
  outcome: Outcome<bigint>
  /** A lagging node refused a wallet's one signature, which may not be sent again. */
  isSpent?: boolean
}

export type History = Started & {
  source: Source
  minBlock: number
  receiptBlock: number
  toBlock: number | undefined
  outcome: Outcome<SeenEvent[]>
}

/** It may report from after `minStart`, and must from after `maxStart`. */
export type Watcher = {
  source: Source
  minStart: number
  maxStart: number
  events: SeenEvent[]
  errors: Error[]
  rewinds: number
}

export async function settle<value>(
  clock: Clock,
  outcome: Outcome<value>,
  action: () => Promise<value>,
): Promise<void> {
  try {
    outcome.value = await action()
  } catch (error) {
    outcome.error = error
  }
  outcome.at = clock.now()
}
