import { type Address, type Hash, type Hex, isAddressEqual, numberToHex } from 'viem'
import { getHead } from '../endpoint/rewinds.js'
import type { AccountView } from './accountView.js'
import { max } from './gas.js'
import type { SentWrite } from './Sender.js'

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

export type Outcome =
  /** `hash` is that of the signing that was mined, which may be an earlier one. */
  | { status: 'mined'; hash: Hash }
  /** Another transaction took the nonce. `by` is absent if that was before the write was signed. */
  | { status: 'replaced'; by: RpcWrite | undefined }
  /** It has not run, and no block can include it any more. */
  | { status: 'expired' }
  /** A dev node or a reorganisation took away the chain that it was sent to. */
  | { status: 'rewound' }
  | { status: 'pending' }

/** Gives `null` if the node that answered lacks the transaction, and `undefined` if none did. */
export function lookUp({ rpc }: AccountView, hash: Hash): Promise<RpcWrite | null | undefined> {
  return rpc<RpcWrite | null>('eth_getTransactionByHash', [hash]).catch(() => undefined)
}

/** The account's nonce. A node that lacks a numbered block refuses, so that answer is never stale. */
export async function getNonce(
  { rpc, address }: AccountView,
  block: bigint | 'latest' | 'pending',
): Promise<number> {
  const at = typeof block === 'bigint' ? numberToHex(block) : block
  return Number(await rpc('eth_getTransactionCount', [address, at]))
}

/** The account's transaction that used a nonce: `null` if none did since the first signing. */
async function searchBlocks(
  view: AccountView,
  { nonce, after, earlier }: SentWrite,
  head: bigint,
): Promise<RpcWrite | null | undefined> {
  let [unused, used] = [(earlier?.[0]?.after ?? after).number, head]
  if (unused >= used || (await getNonce(view, unused)) > nonce) return null
  while (used - unused > 1n) {
    const middle = (unused + used) / 2n
    if ((await getNonce(view, middle)) > nonce) used = middle
    else unused = middle
  }
  const params = [numberToHex(used), true]
  const block = await view.rpc<{ transactions: RpcWrite[] } | null>('eth_getBlockByNumber', params)
  if (!block) return undefined
  const isIt = (sent: RpcWrite) =>
    isAddressEqual(sent.from, view.address) && Number(sent.nonce) === nonce
  // An EIP-7702 authorisation uses a nonce too.
  return block.transactions.find(isIt) ?? null
}

async function findNonceUser(view: AccountView, write: SentWrite, head: bigint) {
  if (!view.findTransaction) return searchBlocks(view, write, head)
  const hash = await view.findTransaction(write.nonce)
  return (hash && (await lookUp(view, hash))) ?? undefined
}

async function prove(view: AccountView, write: SentWrite): Promise<Outcome> {
  const { sender } = view
  const { nonce, after, earlier = [] } = write
  const lastBlock =
    write.lastBlock && earlier.map((other) => other.lastBlock ?? 0n).reduce(max, write.lastBlock)
  const latest = await getHead(view.rpc)
  const head = latest.number
  const isOver = lastBlock !== undefined && head >= lastBlock
  const nonceAtHead = await getNonce(view, head).catch(async (error) => {
    // Most nodes may lack the newest block. The write's last block is as good a proof of expiry.
    if (isOver && (await getNonce(view, lastBlock)) <= nonce) return nonce
    throw error
  })
  if (nonceAtHead <= nonce) {
    const taken = write.seenAt ? write.hash : undefined
    if (!isOver && !(await view.isRewound(after, taken))) return { status: 'pending' }
    // A plain transaction names no block, so while it is being sent it can outlive its chain.
    if (lastBlock === undefined && write.status === 'sending') return { status: 'pending' }
    sender.setStatus(write, 'dropped')
    return { status: isOver ? 'expired' : 'rewound' }
  }

  const signings = [write, ...earlier]
  for (const signing of signings) sender.noteNonceUsed(signing, { ...latest, nonce: nonceAtHead })
  const user = await findNonceUser(view, write, head)
  if (user === undefined) return { status: 'pending' }
  const mined = signings.find(
    ({ hash, r }) => hash === user?.hash || (r && BigInt(user?.r ?? 0) === BigInt(r)),
  )
  for (const signing of signings) if (signing !== mined) sender.setStatus(signing, 'replaced')
  if (!user || !mined) return { status: 'replaced', by: user ?? undefined }
  sender.noteMined(mined, user.hash)
  return { status: 'mined', hash: user.hash }
}

/**
 * What the chain proves of a write, which its sender is told too. Each request may reach another
 * node, so a lookup that finds nothing counts for nothing: only answers about a numbered block do.
 * With no proof it is `pending`.
 */
export function findOutcome(view: AccountView, write: SentWrite): Promise<Outcome> {
  return prove(view, write).catch(() => ({ status: 'pending' }))
}
