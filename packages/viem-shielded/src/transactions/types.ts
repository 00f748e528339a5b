import type { Address, Hash, Hex } from 'viem'
import type { BlockId, IsRewound } from '../endpoint/rewinds.js'
import type { Rpc } from '../endpoint/rpc.js'

/** A write that has left the client, or is about to. */
export type SentWrite = {
  hash: Hash
  nonce: number
  /** A block that was on the chain before the write was signed. */
  after: BlockId
  /** The last block that can include it, if it expires. */
  lastBlock?: bigint | undefined
  /** Sends the same bytes. A write that a wallet sent by itself has none. */
  send?: (() => Promise<Hash>) | undefined
  /** Its signature's `r`. A node may hash typed data in its own way, but can't change this. */
  r?: Hex | undefined
  /** Earlier signings with the same nonce, oldest first. One may be mined in this one's place. */
  rivals?: SentWrite[] | undefined
  /** Whether the app chose the nonce. */
  isPinned?: boolean | undefined
  /** When a node last took it. Until one has, its outcome is unknown. */
  acceptedAt?: number | undefined
  /** The block of its receipt, once the client has seen that. */
  minedIn?: BlockId | undefined
  /** A block by which the nonce was used, by this write or another, and the account's nonce there. */
  usedBy?: (BlockId & { nonce: number }) | undefined
}

/** One account's writes on one connection. */
export type WriteLog = {
  /** The latest writes, oldest first. A write owns its nonce for as long as it is here. */
  writes: SentWrite[]
  /** The latest writes that gave their nonces up. An app may still wait for one. */
  forgotten: SentWrite[]
  isRewound: IsRewound
}

/** An account, and the node as that account sees it. */
export type Sender = {
  address: Address
  /** Its errors are safe to log. */
  rpc: Rpc
  log: WriteLog
  retryDelay: number
  /** For a network whose blocks list no transactions. */
  findTransaction?: ((nonce: number) => Promise<Hash | undefined>) | undefined
}

/** The fields of a looked-up transaction that tell it from others. */
export type RpcWrite = {
  hash: Hash
  from: Address
  to: Address | null
  nonce: Hex
  value: Hex
  input: Hex
  blockHash: Hash | null
  r?: Hex
  gasPrice?: Hex
  maxFeePerGas?: Hex
  maxPriorityFeePerGas?: Hex
}

/** What a play account adds to its writes. */
export type FundsWaiter = {
  /** Called when the account can't pay. It resolves to whether more funds have come. */
  waitForFunds?: (() => Promise<boolean>) | undefined
}
