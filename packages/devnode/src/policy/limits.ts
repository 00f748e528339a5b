export const mebibyte: number = 1024 * 1024

/** The most gas that the EVM can count. As a block's limit, it means that there is none. */
export const maxGas: bigint = BigInt(Number.MAX_SAFE_INTEGER)

/** The bounds on what a client may ask of any node. `docs/devnode.md` lists this file's figures. */
export const limits = {
  bodyBytes: 16 * mebibyte,
  batchLength: 1000,
  batchResponseBytes: 64 * mebibyte,
  jsonDepth: 64,
  /** Parsing `{}` takes fifty times its size in memory, so a limit on bytes is not enough. */
  jsonValues: 1_000_000,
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
  /** The default of `maxChainSize`. The whole chain is in memory, where it takes more than this. */
  chainBytes: 1024 * mebibyte,
  /** The part of its size by which edits may still grow a full chain. */
  chainReserve: 1 / 16,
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
  /** Of one transaction's trace: the changed slots, the hashes, and the length of a mapping's key. */
  tracedChanges: 1000,
  tracedHashes: 10_000,
  tracedKeyBytes: 1024,
  /** A failure that used more gas is not run again to find its line. */
  tracedFailureGas: 3_000_000n,
  /** How many of a failed call's last program counters are kept. */
  tracedSteps: 1000,
  /** All the traces that a node keeps. The oldest go first. */
  tracesBytes: 48 * mebibyte,
  failedEstimates: 20,
  /** In one answer of the methods that the explorer uses. */
  listedItems: 1000,
} as const

/** What a public node has in place of those bounds, or beside them. */
export const publicLimits = {
  /** The largest transaction, in hex, still fits. */
  bodyBytes: 3 * mebibyte,
  jsonValues: 50_000,
  /** Of one answer. A batch also stops once its answers pass this. */
  answerBytes: 8 * mebibyte,
  chainBytes: 256 * mebibyte,
  /** What a request, a JSON value in it and a queued message count as, beyond their own bytes. */
  requestOverheadBytes: 8192,
  valueOverheadBytes: 100,
  messageOverheadBytes: 300,
  /** How much a caller may send while it is being refused, before it loses its sockets. */
  refusedBytes: 8 * mebibyte,
  /** A filter or subscription counts once more for each so many bytes of its parameters. */
  filterBytes: 2048,
  /** How many blocks and transactions a subscriber may fall behind. */
  undeliveredEvents: 10_000,
} as const

/** What each caller of a public node may spend, and what all may spend together. */
export const shares = {
  /** Of the node's time, over the last few seconds. */
  partOfTime: 0.6,
  sockets: { share: 256, total: 4000 },
  /** Requests that have not been answered, and answers that have not been read. */
  memoryBytes: { share: 24 * mebibyte, total: 64 * mebibyte },
  /** With the overhead of each, this is 5,000 small requests at once, and 500 a second. */
  requestBytes: { burst: 40 * mebibyte, perSecond: 4 * mebibyte },
  filters: { share: 100, total: 1000 },
  subscriptions: { share: 500, total: 5000 },
  waitingTransactions: 500,
  /** These hold on every served node. `total` also bounds the faucet's list of grants. */
  faucetGrantsPerHour: { address: 1, share: 10, total: 1000 },
  /** New tokens from a TEN gateway. */
  joinsPerMinute: 60,
  chainGrowthBytes: { burst: 8 * mebibyte, perSecond: (32 * mebibyte) / 3600 },
  /** Of the chain's limit, since the node started. */
  partOfChain: 1 / 4,
} as const
