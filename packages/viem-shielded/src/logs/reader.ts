import { type Client, numberToHex, type RpcFeeHistory } from 'viem'
import { isFailure } from '../endpoint/failures.js'
import { getConnectionState } from '../endpoint/state.js'
import { getNetworkOf } from '../networks/getNetworkOf.js'
import { connectToLogs, type Head, type LogConnection, maxLag } from './connection.js'
import type { LogFilter, MinedLog } from './filter.js'

/** The logs of the blocks `from` to `to`, both included. */
export type LogPage = { logs: MinedLog[]; from: number; to: number }

export type LogReader = LogConnection & {
  /** The most blocks that the endpoint is thought to take in one request. */
  maxBlocks: number
  /**
   * Reads as much of a range as one request may cover, from its oldest end or from its newest.
   * Without `head`, the newest logs may be missing.
   */
  readPage(
    filter: LogFilter,
    from: number,
    to: number,
    head?: Head,
    newest?: boolean,
  ): Promise<LogPage>
  /** Reads a whole range, in as many pages as it takes. */
  readRange(filter: LogFilter, from: number, to: number, head?: Head): Promise<MinedLog[]>
}

/** How many blocks at the end of a page are read again by hash. Each costs two requests. */
const checkedBlocks = 16

/** The Seismic testnet's limit. */
export const defaultBlockRange = 100_000

export function getLogReader(client: Client): LogReader {
  return getConnectionState(client, createLogReader)
}

function createLogReader(client: Client): LogReader {
  const connection = connectToLogs(client)
  const { rpc, getLogs, getBlock } = connection
  const reader = { ...connection, maxBlocks: Infinity, readPage, readRange }
  let fullPages = 0

  async function readPage(
    filter: LogFilter,
    min: number,
    max: number,
    head?: Head,
    newest?: boolean,
  ): Promise<LogPage> {
    const size = Math.min(max - min + 1, reader.maxBlocks)
    const from = newest ? max - size + 1 : min
    const to = from + size - 1
    const range = { ...filter, fromBlock: numberToHex(from), toBlock: numberToHex(to) }
    let logs: MinedLog[]
    try {
      logs = await getLogs(range, head)
    } catch (error) {
      if (size < 2 || !isFailure(error, 'rangeTooWide')) throw error
      reader.maxBlocks = Math.min(Math.ceil(size / 2), defaultBlockRange)
      fullPages = 0
      return readPage(filter, min, max, head, newest)
    }
    // One stretch with many logs must not keep every later page small.
    if (size === reader.maxBlocks && ++fullPages % 16 === 0) reader.maxBlocks *= 2
    if (head && to > head.number - maxLag) {
      const proven = Number(logs.at(-1)?.blockNumber ?? from - 1)
      logs = logs.concat(await findCutLogs(filter, proven + 1, to, head))
    }
    return { logs, from, to }
  }

  async function readRange(filter: LogFilter, from: number, to: number, head?: Head) {
    const pages: MinedLog[][] = []
    for (let next = from; next <= to; ) {
      const page = await readPage(filter, next, to, head)
      pages.push(page.logs)
      next = page.to + 1
    }
    return pages.flat()
  }

  /**
   * A node cuts `toBlock` to its own head and does not say so. Its answer is therefore whole only
   * up to its last log. Asking for the head proves nothing, as another node may answer that. A
   * request by block hash is different: a node that lacks the block must refuse it.
   */
  async function findCutLogs(filter: LogFilter, from: number, to: number, head: Head) {
    const used = await listUsedBlocks(Math.max(from, to - maxLag + 1), to)
    const checked = used.splice(-checkedBlocks)
    const found = await Promise.all(
      checked.map(async (number) => {
        const { hash: blockHash } = await getBlock(number, head)
        return getLogs({ ...filter, blockHash }, head)
      }),
    ).then((lists) => lists.flat())
    const isCut = found.length > 0
    if (!isCut && used.length === 0) return found
    // The blocks before those get a second answer, which is checked in turn if the first was cut.
    const before = await readRange(filter, from, Number(checked[0]) - 1, isCut ? head : undefined)
    return before.concat(found)
  }

  /** Leaves out the blocks that used no gas, and so have no logs. One request tells for all. */
  async function listUsedBlocks(from: number, to: number): Promise<number[]> {
    const numbers = Array.from({ length: to - from + 1 }, (_, index) => from + index)
    if (numbers.length < 2 || getNetworkOf(client)?.hidesGasUsed) return numbers
    const params = [numberToHex(numbers.length), numberToHex(to), []]
    const fees = await rpc<Partial<RpcFeeHistory> | null>('eth_feeHistory', params).catch(
      () => null,
    )
    return numbers.filter((number) => fees?.gasUsedRatio?.[number - Number(fees.oldestBlock)] !== 0)
  }

  return reader
}
