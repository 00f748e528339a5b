const mebibyte = 1024 * 1024

/** The most gas that the EVM can count. As a block's limit, it means that there is none. */
export const maxGas: bigint = BigInt(Number.MAX_SAFE_INTEGER)

/** Every bound on what a client may ask for. `docs/devnode.md` lists them. */
export const limits = {
  bodyBytes: 16 * mebibyte,
  batchLength: 1000,
  batchResponseBytes: 64 * mebibyte,
  jsonDepth: 64,
  transactionBytes: mebibyte,
  /** The cap on a call's gas, unless the block's limit is higher. */
  callGas: 50_000_000n,
  /** For a call that names no gas where blocks have no limit, so that an endless loop still ends. */
  unlimitedCallGas: 5_000_000_000n,
  /** For one transaction, or for all the executions of one call or estimate. */
  publicExecutionMs: 1200,
  /** After this long, a block takes no further transaction. */
  publicBlockMs: 250,
  logResults: 10_000,
  filterValues: 1000,
  filters: 1000,
  filterIdleMs: 5 * 60_000,
  subscriptionsPerConnection: 1000,
  unreadSocketBytes: 128 * mebibyte,
  poolSize: 5000,
  publicPoolSizePerSender: 128,
  feeHistoryBlocks: 1024,
  blocksPerMine: 100_000_000,
  reorgDepth: 10_000,
  /** What `shieldkit_isUndone` remembers: blocks and transactions, and runs of empty blocks. */
  removedHashes: 100_000,
  removedRuns: 1000,
  /** How long `eth_sendRawTransactionSync` waits for a block, at most and by default. */
  receiptWaitMs: 30_000,
  /** Of one execution: what `console.log` may print, and how much calldata a tree of calls keeps. */
  debugOutputBytes: mebibyte,
  tracedCalls: 2000,
} as const
