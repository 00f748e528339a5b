import type { Address, Hex } from 'viem'
import type { Slot, State } from './state/state.js'
import type { Log, Substate } from './substate.js'

/** What opcodes read of the transaction and its block. */
export type Environment = {
  origin: Address
  gasPrice: bigint
  chainId: bigint
  number: bigint
  timestampMs: bigint
  coinbase: Address
  gasLimit: bigint
  baseFee: bigint
  prevRandao: bigint
  /** Hashes that stand in for the chain's, by block number. */
  blockHashes?: ReadonlyMap<bigint, Hex>
}

/** A call or a creation, at any depth. Addresses are lower case. */
export type FrameMessage = {
  kind: 'CALL' | 'CALLCODE' | 'DELEGATECALL' | 'STATICCALL' | 'CREATE' | 'CREATE2'
  /** Zero for the transaction's own call. */
  depth: number
  /** `msg.sender`. It pays the value, and a new contract's address derives from it. */
  caller: Address
  /** Whose storage and balance the code works on. A creation has it only after `enter`. */
  address: Address
  /** Whose code runs. It differs from `address` in `DELEGATECALL` and `CALLCODE`. */
  codeAddress: Address
  value: bigint
  /** Calldata, or a creation's initcode. */
  input: Uint8Array
  gas: number
  isStatic: boolean
  /** Only `CREATE2` has one. */
  salt: bigint | undefined
}

/** How a frame ended. */
export type Outcome = {
  /** `'revert'`, or why the EVM halted, such as `'out of gas'`. Absent on success. */
  error: string | undefined
  /** Return or revert data. A creation that succeeds gives the new contract's code. */
  output: Uint8Array
  /** What the caller gets back of the message's gas. */
  gasLeft: number
}

/** A running frame. Copy what you keep, since the fields change as it runs. */
export type FrameView = {
  readonly message: FrameMessage
  /**
   * Where the current opcode is in `code.bytes`. With no `step` hook, a frame that halts on gas,
   * the stack or a bad jump may give the start of the straight run of code that it was in.
   */
  readonly pc: number
  readonly gas: number
  readonly code: { readonly bytes: Uint8Array }
  /** The stack's item at `depth`, where 0 is the top. */
  peek(depth: number): number | bigint
}

/** A run, as its inspector may read and change it. */
export type RunContext = {
  /** A write here is undone if the frame that is running fails. */
  readonly state: State
  /** The state as the transaction found it. */
  readonly original: State
  /** A change here lasts until the run ends. */
  readonly environment: Environment
  /** The frames that are running, outermost first. In `enter` and `exit`, the last is the caller. */
  readonly frames: readonly FrameView[]
  readonly substate: Pick<Substate, 'copyTransient' | 'restoreTransient'>
  /** The gas that the run has earned back so far, before the cap of EIP-3529. */
  readonly refund: number
  /**
   * Prices what follows as a new transaction would be priced: only `warm`, the coinbase and the
   * precompiles are warm, each slot's original value is its present one, and transient storage is empty.
   */
  startTransaction(warm: readonly Address[]): void
}

/** A read or write of a slot of `address`. `slot` is what was read, or what is now stored. */
export type StorageAccess = { address: Address; key: bigint; slot: Slot; isWrite: boolean }

/**
 * Watches and steers a run. It sees plaintext and private slots. An error that a hook throws ends
 * the run, and leaves the state as it was.
 */
export type Inspector = {
  /**
   * Comes before each call and creation, and may change `message`. If it returns an outcome, that
   * is the answer: no code runs and no value moves.
   */
  enter?(message: FrameMessage, run: RunContext): Outcome | undefined | Promise<Outcome | undefined>
  /**
   * Comes once for each `enter`, with the same `message`, and may change `outcome`. A frame's
   * effects are kept only if it succeeded both before and after this hook. The creator of a
   * contract is given `message.address`. `frame` is absent if no bytecode ran.
   */
  exit?(message: FrameMessage, outcome: Outcome, run: RunContext, frame?: FrameView): void
  /** Comes as a log is emitted, even if its frame fails later. */
  log?(log: Log, run: RunContext): void
  storage?(access: StorageAccess, run: RunContext): void
  /** If it returns a number, the `GAS` opcode gives that in place of the frame's gas. */
  gasLeft?(frame: FrameView): number | undefined
  /** Comes after each `KECCAK256`. `read` gives the `size` bytes that were hashed, uncopied. */
  hash?(digest: number | bigint, size: number, read: () => Uint8Array): void
  /** Comes before each instruction. It makes a run several times slower. */
  step?(frame: FrameView, run: RunContext): void
}
