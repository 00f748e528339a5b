import type {
  Account,
  Environment,
  FrameMessage,
  Log,
  TransientStorage,
} from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import type { Broadcast, BroadcastCall } from '../host/broadcast.js'
import type { Delegation } from '../host/delegations.js'
import type { Json } from '../host/jsonText.js'

// A `depth` here is that of the call to the cheatcode, and so of its caller's next call.

export type Prank = {
  depth: number
  /** The contract that asked for the prank. */
  prankster: Address
  sender: Address
  origin: Address | undefined
  originBefore: Address
  isSingle: boolean
  isDelegate: boolean
  isUsed: boolean
}

export type ExpectedRevert = {
  depth: number
  data: Hex | undefined
  isPartial: boolean
  reverter: Address | undefined
  /** How many calls must revert. Zero means that the next must not. */
  count: number
  seen: number
  revertedBy?: Address | undefined
  /** Whether a call was made since. A revert of the test's own code does not count. */
  sawCall?: boolean
}

export type ExpectedEmit = {
  depth: number
  /** Whether to compare topics 0 to 3, and the data. */
  checks: readonly boolean[]
  emitter: Address | undefined
  count: number
  isAnonymous: boolean
  /** The event that the test emitted as the pattern. */
  log?: Log
  /** The logs that matched the pattern, each as one string. */
  seen: readonly string[]
  matches: number
  isFound: boolean
  mismatch?: string
  misuse?: string
}

export type ExpectedCall = {
  callee: Address
  data: Hex
  value: bigint | undefined
  gas: number | undefined
  minGas: number | undefined
  count: number
  /** Without an exact count, more calls are allowed. */
  isExact: boolean
  seen: number
}

export type Mock = {
  callee: Address
  data: Hex
  value: bigint | undefined
  /** Each call takes the first, and the last stays. */
  outputs: readonly Hex[]
  reverts: boolean
}

export type Snapshot = {
  writes: ReadonlyMap<string, string | null>
  transient: TransientStorage
  environment: Environment
}

type Accesses = { address: Address; key: bigint; isWrite: boolean }[]

/** What cheatcodes remember between calls. It passes from `setUp` to each test. */
export class CheatState {
  pranks: Prank[] = []
  expectedRevert: ExpectedRevert | undefined
  expectedEmits: ExpectedEmit[] = []
  expectedCalls: ExpectedCall[] = []
  mocks: Mock[] = []
  /** The balances and nonces that cheatcodes have set in the run so far. A copy starts with none. */
  accountWrites: { depth: number; address: Address; fields: Partial<Account> }[] = []
  /** The depth of the call whose revert is to reject the fuzz input. */
  assumeNoRevertDepth: number | undefined
  /** The reverts that are to do so. With none, any is. */
  assumedReverts: readonly (readonly [reverter: Address, isPartial: boolean, data: Hex])[] = []
  /** Where the revert of that call began. */
  assumedReverter: Address | undefined
  labels: ReadonlyMap<Address, string> = new Map()
  snapshots: ReadonlyMap<bigint, Snapshot> = new Map()
  nextSnapshot = 0n
  /** An assertion failed before a snapshot was restored, which would have hidden it. */
  hasHiddenFailure = false
  /** Tells `vm.skip` from a contract that reverts with the same bytes. */
  hasSkipped = false
  recordedLogs: Log[] | undefined
  accesses: Accesses = []
  isRecordingAccesses = false
  /** The gas that was left at `pauseGasMetering`, in all and in each frame. */
  gasPause: { total: number; byFrame: ReadonlyMap<FrameMessage, number> } | undefined
  /** How far `readLine` has come in each file. */
  readOffsets: ReadonlyMap<string, number> = new Map()
  broadcast: Broadcast | undefined
  broadcastCalls: readonly BroadcastCall[] = []
  /** Who broadcasts if the script names no one: the account of `--sender` or `--private-key`. */
  chosenSender: Address | undefined
  delegations: readonly Delegation[] = []
  /** The private keys that can sign and broadcast, by address. */
  keys: ReadonlyMap<Address, Hex> = new Map()
  /** What `vm.serialize…` has built, by the object's name. */
  jsonObjects: ReadonlyMap<string, ReadonlyMap<string, Json>> = new Map()
  /** The random-number precompile gives the same bytes for the same seed and count. */
  randomSeed = 0n
  randomCount = 0
  /** What the random-number precompile is to give next, in place of the seed's numbers. */
  plannedDraws: readonly Hex[] = []

  clone(): CheatState {
    const copyEach = <Item>(list: Item[]) => list.map((item) => ({ ...item }))
    return Object.assign(new CheatState(), this, {
      pranks: copyEach(this.pranks),
      expectedRevert: this.expectedRevert && { ...this.expectedRevert },
      expectedEmits: copyEach(this.expectedEmits),
      expectedCalls: copyEach(this.expectedCalls),
      mocks: copyEach(this.mocks),
      accountWrites: [],
      recordedLogs: this.recordedLogs?.slice(),
      accesses: this.accesses.slice(),
    })
  }

  /** The prank that covers a call at this depth. The list is kept in order of depth. */
  getPrank(depth: number): Prank | undefined {
    return this.pranks.findLast((prank) => prank.depth <= depth)
  }
}
