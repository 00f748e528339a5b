import type { DescribedCall, TracedCall } from '@shieldkit/evm/decode'
import type { Address, Hex } from 'viem'
import type { SlotChange } from './changes.js'
import { type Source, unlessPrivate } from './source.js'

type RpcTransaction = { type: Hex; from: Address; to: Address | null; input: Hex; value: Hex }

type RpcReceipt = Pick<RpcTransaction, 'from' | 'to'> & {
  status: Hex
  blockNumber: Hex
  gasUsed: Hex
  contractAddress: Address | null
  logs: { address: Address; topics: Hex[]; data: Hex }[]
}

export type Trace = {
  call: TracedCall
  changes: SlotChange[]
  preimages: Hex[]
  isCutShort: boolean
}

/** The answer of `shieldkit_getTrace`. A failed estimate has only a time and a trace. */
type Recorded = {
  timestamp: number
  transaction?: RpcTransaction
  receipt?: RpcReceipt
  calldata?: Hex
  trace: Trace | null
}

/** What one view knows of a transaction. Whatever is absent is hidden from it. */
export type Transaction = {
  /** `refused` is a gas estimate that failed, so nothing was sent. */
  status?: 'succeeded' | 'failed' | 'refused' | 'pending' | undefined
  blockNumber?: number | undefined
  timestamp?: number | undefined
  from?: Address | undefined
  /** The contract that it created, if it is a creation. */
  to?: Address | undefined
  value?: bigint | undefined
  gasUsed?: number | undefined
  ciphertext?: Hex | undefined
  /** It has its children and its result only with `trace`. */
  call?: DescribedCall | undefined
  /** Why it failed. */
  reason?: string | undefined
  events: { address: Address; text: string }[]
  trace?: Trace | undefined
}

const shieldedType = '0x4a'

/** What Ethereum's methods tell a stranger or, on TEN, an account. */
async function askNetwork(source: Source, hash: Hex) {
  const rpc = (source.isTen && source.viewer?.rpc) || source.plain
  const [transaction, receipt, batch] = await Promise.all([
    unlessPrivate(rpc<RpcTransaction | null>('eth_getTransactionByHash', hash)),
    unlessPrivate(rpc<RpcReceipt | null>('eth_getTransactionReceipt', hash)),
    source.isTen ? source.node<{ height: number } | null>('scan_getBatchByTx', hash) : null,
  ])
  const blockNumber = receipt ? Number(receipt.blockNumber) : batch?.height
  const block =
    blockNumber === undefined
      ? undefined
      : await source.plain<{ timestamp: Hex } | null>(
          'eth_getBlockByNumber',
          `0x${blockNumber.toString(16)}`,
          false,
        )
  const timestamp = block ? toSeconds(block.timestamp) : undefined
  return {
    transaction: transaction ?? undefined,
    receipt: receipt ?? undefined,
    blockNumber,
    timestamp,
  }
}

/** Seismic's own nodes give a block's time in milliseconds. */
export function toSeconds(timestamp: Hex | number): number {
  return Number(timestamp) > 1e12 ? Math.floor(Number(timestamp) / 1000) : Number(timestamp)
}

/** `null` if the view knows of no such transaction. */
export async function loadTransaction(source: Source, id: Hex): Promise<Transaction | null> {
  const { view, viewer, decoder } = source
  const getRecorded = async () =>
    (await source.node<Recorded | null>('shieldkit_getTrace', id)) ?? undefined
  let recorded = view === 'node' ? await getRecorded() : undefined
  const known = recorded ? { ...recorded, blockNumber: undefined } : await askNetwork(source, id)
  const { transaction, receipt } = known
  const isOwn = (from: Address | undefined) =>
    from !== undefined && from === viewer?.address.toLowerCase()
  const isMissing = !recorded && !transaction && known.blockNumber === undefined

  // An account knows what it sent, and can learn why that failed by running it again as a read. A dev
  // node tells it both, also for what the account sent from another page.
  if (source.isDev && viewer && (isMissing || isOwn(transaction?.from))) {
    const found = await getRecorded()
    if (isOwn(found?.transaction?.from ?? found?.trace?.call.from)) recorded = found
  }
  if (isMissing && !recorded) return null

  const traced = recorded?.trace?.call
  const ciphertext = transaction?.type === shieldedType ? transaction.input : undefined
  let input = recorded?.calldata ?? traced?.input ?? (ciphertext ? undefined : transaction?.input)
  // Only the client that sealed a call has the key to it.
  if (!input && isOwn(transaction?.from)) input = await viewer?.decrypt(id).catch(() => undefined)

  const from = transaction?.from ?? receipt?.from ?? traced?.from
  const to = transaction?.to ?? receipt?.to ?? receipt?.contractAddress ?? traced?.to
  const value = transaction?.value ?? traced?.value
  const kind = traced?.kind ?? (transaction?.to === null ? 'CREATE' : 'CALL')
  const trace = view === 'node' ? (recorded?.trace ?? undefined) : undefined
  const outcome = traced?.error
    ? { error: traced.error, output: traced.output }
    : { output: '0x' as const }
  const outer = from &&
    to &&
    value &&
    input && { kind, from, to, value, input, gasUsed: 0, ...outcome, children: [] }
  const root = trace?.call ?? outer
  const call = root ? await decoder.describeCall(root) : undefined
  const events = (receipt?.logs ?? []).map(async (log) => ({
    address: log.address,
    text: await decoder.describeLog(log),
  }))

  const unmined = transaction ? 'pending' : traced && 'refused'
  return {
    status: receipt ? (receipt.status === '0x1' ? 'succeeded' : 'failed') : unmined,
    blockNumber: receipt ? Number(receipt.blockNumber) : known.blockNumber,
    timestamp: known.timestamp ?? recorded?.timestamp,
    from,
    to,
    value: value && BigInt(value),
    gasUsed: receipt && Number(receipt.gasUsed),
    ciphertext,
    call,
    reason: call?.isFailed ? call.detail : undefined,
    events: await Promise.all(events),
    trace,
  }
}
