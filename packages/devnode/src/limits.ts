const mebibyte = 1024 * 1024

/** Every bound on what a client may ask for. `docs/devnode.md` lists them. */
export const limits = {
  bodyBytes: 16 * mebibyte,
  batchLength: 1000,
  batchResponseBytes: 64 * mebibyte,
  jsonDepth: 64,
  transactionBytes: mebibyte,
  callGas: 50_000_000n,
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
} as const
