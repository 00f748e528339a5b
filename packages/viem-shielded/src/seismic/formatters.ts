import {
  type Block,
  type BlockTag,
  formatBlock,
  formatTransaction,
  formatTransactionReceipt,
  type Hash,
  type Hex,
  type RpcBlock,
  type RpcTransaction,
  type RpcTransactionReceipt,
  type Transaction,
  type TransactionBase,
  type TransactionReceipt,
} from 'viem'
import type { RawTransaction, ShieldedMetadata } from '../networks/types.js'
import { getMetadata, isShielded } from './metadata.js'

type ShieldedTransaction = Omit<TransactionBase, 'typeHex'> &
  ShieldedMetadata & { type: 'seismic'; typeHex: Hex; chainId: number; gasPrice: bigint }

type AnyTransaction = Transaction | ShieldedTransaction
type SeismicBlock = Block<bigint, boolean, BlockTag, AnyTransaction> & { timestampMs: bigint }

type Formatter<type, rpc, formatted> = {
  type: type
  exclude: undefined
  format: (rpc: rpc) => formatted
}

export type SeismicFormatters = {
  block: Formatter<'block', RpcBlock, SeismicBlock>
  transaction: Formatter<'transaction', RpcTransaction, AnyTransaction>
  transactionReceipt: Formatter<'transactionReceipt', RpcTransactionReceipt, TransactionReceipt>
}

/** Nodes give a block's time in seconds or in milliseconds. As seconds, 10^11 is the year 5138. */
export function toMilliseconds(timestamp: bigint): bigint {
  return timestamp < 10n ** 11n ? timestamp * 1000n : timestamp
}

function formatTime(rpc: RpcBlock & { timestampMs?: Hex; timestampMillisPart?: Hex }) {
  const timestampMs = rpc.timestampMs
    ? BigInt(rpc.timestampMs)
    : toMilliseconds(BigInt(rpc.timestamp)) + BigInt(rpc.timestampMillisPart ?? 0)
  return { timestamp: timestampMs / 1000n, timestampMs }
}

function formatAnyTransaction(rpc: RpcTransaction): AnyTransaction {
  const metadata = getMetadata(rpc as RawTransaction)
  const transaction = formatTransaction(rpc)
  if (!metadata) return transaction
  return { ...transaction, ...metadata, type: 'seismic' } as ShieldedTransaction
}

/** Make looked-up transactions and receipts show type `seismic`, with its fields. */
export const seismicFormatters: SeismicFormatters = {
  block: {
    type: 'block',
    exclude: undefined,
    format: (rpc) => ({
      ...formatBlock({ ...rpc, transactions: [] }),
      ...formatTime(rpc),
      transactions: (rpc.transactions ?? []).map((item: Hash | RpcTransaction) =>
        typeof item === 'string' ? item : formatAnyTransaction(item),
      ) as SeismicBlock['transactions'],
    }),
  },
  transaction: { type: 'transaction', exclude: undefined, format: formatAnyTransaction },
  transactionReceipt: {
    type: 'transactionReceipt',
    exclude: undefined,
    format: (rpc) => ({
      ...formatTransactionReceipt(rpc),
      ...(isShielded({ type: rpc.type as Hex }) && { type: 'seismic' }),
    }),
  },
}
