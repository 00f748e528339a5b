import {
  type BlockId,
  getEndpoint,
  RequestFailedError,
  type ShieldedChain,
} from '@shieldkit/viem-shielded'
import { type Chain, type Client, type Hash, type Hex, numberToHex, type RpcFeeHistory } from 'viem'
import { max } from '../utils/max.js'

export type Head = {
  number: bigint
  /** The newest block whose hash is known. The blocks after it are empty. */
  checked: BlockId
  /** The same object until the chain is rewound or restarted. */
  era: object
  /** Whether a node that is behind has answered lately, so that a read may miss a recent change. */
  isLagging: boolean
}

/** The fields that a block and a pushed header share. */
export type Header = { number: Hex; hash: Hash; parentHash: Hash; gasUsed?: Hex | undefined }

/** What is known of one chain. Its head goes back only if the chain did. */
export type ChainTracker = {
  /** Whether nothing shows that a block was empty, as on TEN. */
  hidesGasUsed: boolean
  /** Asks the node for the head, unless a pushed header tells of a newer one. */
  update(pushed?: Header | undefined): Promise<Head>
  /** The blocks after `after` that may hold a transaction, or `undefined` if that can't be told. */
  listUsedBlocks(after: bigint, head: Head): Promise<bigint[] | undefined>
  /** It gives `undefined` if the node has not reached the block. */
  isOnChain(block: BlockId): Promise<boolean | undefined>
}

/** The most blocks that one `eth_feeHistory` covers. */
const maxHistory = 1024n
/** How many blocks a poll asks about. Those that are known already show a reorganisation. */
const polledBlocks = 64n
/** A transaction in one of this many newest blocks may be swapped for one with the same gas. */
const unsettledBlocks = 8n
/** While only empty blocks come, one poll in this many also checks for a restart. */
const pollsPerCheck = 10
/** After this many intervals with no answer, a restarted chain may have grown past the old head. */
const gapIntervals = 4
/** A node that stays behind for longer may have been restarted, with no sign of it. */
const maxBehindMs = 10_000
/** How long a node that was behind, or that refused `eth_feeHistory`, is remembered. */
const rememberedMs = 300_000

export function createChainTracker(client: Client): ChainTracker {
  const { rpc, isRewound } = getEndpoint(client)
  const chain: (Chain & Partial<ShieldedChain>) | undefined = client.chain
  const hidesGasUsed = chain?.shieldedNetwork?.hidesGasUsed ?? false
  /** Whether each recent block used gas. */
  const usage = new Map<bigint, boolean>()
  let known: Omit<Head, 'isLagging'> | undefined
  let isContradicted = false
  /** Whether several blocks come in each poll, so that the latest block alone says too little. */
  let isFast = false
  let quietPolls = 0
  let answeredAt = 0
  let behindSince: number | undefined
  let laggingUntil = 0
  let noFeeHistoryUntil = 0

  function noteUsage(number: bigint, isUsed: boolean): void {
    isContradicted ||= usage.get(number) === !isUsed
    usage.set(number, isUsed)
    for (const oldest of usage.keys()) {
      if (usage.size <= 2n * maxHistory) break
      usage.delete(oldest)
    }
  }

  function noteAnswer(isBehind: boolean): void {
    answeredAt = Date.now()
    behindSince = isBehind ? (behindSince ?? Date.now()) : undefined
    if (isBehind) laggingUntil = Date.now() + rememberedMs
  }

  /** Learns which blocks were empty. It gives the newest one's number, unless the node refuses. */
  async function fetchUsage(count: bigint, newest: Hex | 'latest'): Promise<bigint | undefined> {
    const fees = await rpc<RpcFeeHistory | null>('eth_feeHistory', [
      numberToHex(count),
      newest,
      [],
    ]).catch((error) => (error instanceof RequestFailedError ? null : Promise.reject(error)))
    if (!fees?.gasUsedRatio?.length) return undefined
    let number = BigInt(fees.oldestBlock) - 1n
    for (const ratio of fees.gasUsedRatio) noteUsage(++number, ratio !== 0)
    return number
  }

  function listUnlessEmpty(after: bigint, last: bigint): bigint[] {
    const numbers: bigint[] = []
    for (let number = after + 1n; number <= last; number++)
      if (usage.get(number) !== false) numbers.push(number)
    return numbers
  }

  async function isOnChain(block: BlockId): Promise<boolean | undefined> {
    const found = await rpc<Header | null>('eth_getBlockByNumber', [
      numberToHex(block.number),
      false,
    ])
    if (found) return found.hash === block.hash
    return (await isRewound(block)) ? false : undefined
  }

  async function hasRewound({ hash, parentHash, number }: Header, checked: BlockId) {
    if (hash === checked.hash || parentHash === checked.hash) return false
    if (BigInt(number) <= checked.number) return isRewound(checked)
    const isKept = await isOnChain(checked)
    // Moving on would forget the only block that can show a rewind.
    return isKept === undefined ? undefined : !isKept
  }

  async function accept(header: Header): Promise<void> {
    const block = { number: BigInt(header.number), hash: header.hash }
    const isUsed = Number(header.gasUsed) !== 0
    const rewound = known ? await hasRewound(header, known.checked) : true
    if (!hidesGasUsed) noteUsage(block.number, isUsed)
    if (!known || rewound || isContradicted) {
      usage.clear()
      isContradicted = isFast = false
      known = { number: block.number, checked: block, era: {} }
      return noteAnswer(false)
    }
    noteAnswer(rewound === undefined || block.number < known.number)
    if (rewound === undefined || block.number <= known.checked.number) return
    isFast ||= block.number > known.number + 1n && !hidesGasUsed && noFeeHistoryUntil < Date.now()
    known = { ...known, number: max(known.number, block.number), checked: block }
  }

  /** Follows a stream of empty blocks with one request. It gives false if there is more to learn. */
  async function passEmptyBlocks(): Promise<boolean> {
    if (!known || !isFast) return false
    const newest = await fetchUsage(polledBlocks, 'latest')
    if (newest === undefined) noFeeHistoryUntil = Date.now() + rememberedMs
    isFast = newest !== undefined && newest !== known.number
    if (newest === undefined || !isFast || isContradicted) return false
    const isBehind = newest < known.number
    const from = isBehind ? newest : known.number
    if (newest < known.checked.number || newest - from > polledBlocks) return false
    if (listUnlessEmpty(max(from - unsettledBlocks, 0n), newest).length > 0) return false
    const mayHaveRestarted =
      ++quietPolls % pollsPerCheck === 0 ||
      Date.now() - answeredAt > gapIntervals * client.pollingInterval ||
      (isBehind && laggingUntil < Date.now())
    if (mayHaveRestarted && !(await isOnChain(known.checked))) return false
    noteAnswer(isBehind)
    known = { ...known, number: max(known.number, newest) }
    return true
  }

  return {
    hidesGasUsed,
    isOnChain,
    async update(pushed) {
      if (pushed && known && BigInt(pushed.number) > known.number) await accept(pushed)
      else if (!(await passEmptyBlocks()))
        await accept(await rpc<Header>('eth_getBlockByNumber', ['latest', false]))
      if (!known || Date.now() - (behindSince ?? Infinity) > maxBehindMs)
        throw new RequestFailedError('the node is behind the chain')
      return { ...known, isLagging: laggingUntil > Date.now() }
    },
    async listUsedBlocks(after, { number }) {
      if (after >= number) return []
      if (hidesGasUsed || number - after > maxHistory) return undefined
      const unknown = listUnlessEmpty(after, number).find((each) => !usage.has(each))
      if (unknown !== undefined && noFeeHistoryUntil < Date.now())
        await fetchUsage(number - unknown + 1n, numberToHex(number))
      return listUnlessEmpty(after, number)
    },
  }
}
