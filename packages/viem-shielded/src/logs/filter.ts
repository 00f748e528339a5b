import { type Hash, type Hex, isHex, type RpcLog } from 'viem'

/** A log as `eth_getLogs` gives it, once it is mined. */
export type MinedLog = RpcLog & {
  blockHash: Hash
  blockNumber: Hex
  logIndex: Hex
  transactionHash: Hash
}

/** The `address` and `topics` of `eth_getLogs`. */
export type LogFilter = { address?: unknown; topics?: unknown }

/** The parameter of `eth_getLogs`. */
export type LogQuery = LogFilter & {
  blockHash?: string | undefined
  fromBlock?: string | undefined
  toBlock?: string | undefined
}

/** Whether a value is one of a filter's choices. No choice, or a `null` one, allows any. */
function isAllowed(choices: unknown, value: string | null | undefined): boolean {
  const list = [choices].flat()
  const fits = (choice: unknown) =>
    choice == null || `${choice}`.toLowerCase() === value?.toLowerCase()
  return list.length === 0 || list.some(fits)
}

/**
 * The logs of an answer that its query asked for, each once. No node is trusted with that: go-ten
 * reads `blockHash` as "from that block on", and others move a `fromBlock` back to their head.
 */
export function applyQuery(logs: readonly MinedLog[], query: LogQuery): MinedLog[] {
  const { address, topics, blockHash, fromBlock, toBlock } = query
  const from = isHex(fromBlock) ? Number(fromBlock) : 0
  const to = isHex(toBlock) ? Number(toBlock) : Infinity
  const positions: unknown[] = Array.isArray(topics) ? topics : []
  const seen = new Set<string>()
  return logs.filter((log) => {
    // A pending log has no block or index.
    const number = log.blockNumber ? Number(log.blockNumber) : to
    const id = log.logIndex
      ? `${log.blockHash} ${log.transactionHash} ${log.logIndex}`
      : `${seen.size}`
    return (
      number >= from &&
      number <= to &&
      isAllowed(blockHash, log.blockHash) &&
      isAllowed(address, log.address) &&
      positions.every((choices, index) => isAllowed(choices, log.topics[index])) &&
      !seen.has(id) &&
      seen.add(id)
    )
  })
}
