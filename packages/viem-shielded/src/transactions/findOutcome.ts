import { type Hash, isAddressEqual, numberToHex } from 'viem'
import { getHead } from '../endpoint/rewinds.js'
import type { RpcWrite, Sender, SentWrite } from './types.js'

export type Outcome =
  | { status: 'mined'; hash: Hash }
  /** Another transaction took the nonce. `by` is absent if that was before the write was signed. */
  | { status: 'replaced'; by: RpcWrite | undefined }
  /** It has not run, and no block can include it any more. */
  | { status: 'expired' }
  /** A dev node or a reorganisation took away the chain that it was sent to. */
  | { status: 'rewound' }
  | { status: 'pending' }

/** The nonce at a block. A node that lacks the block refuses, so the answer is never stale. */
export async function getNonceAt({ rpc, address }: Sender, block: bigint): Promise<number> {
  return Number(await rpc('eth_getTransactionCount', [address, numberToHex(block)]))
}

/** The account's transaction that used a nonce: `null` if none did since the first signing. */
async function searchBlocks(
  sender: Sender,
  { nonce, after, rivals }: SentWrite,
  head: bigint,
): Promise<RpcWrite | null | undefined> {
  let [unused, used] = [(rivals?.[0]?.after ?? after).number, head]
  if (unused >= used || (await getNonceAt(sender, unused)) > nonce) return null
  while (used - unused > 1n) {
    const middle = (unused + used) / 2n
    if ((await getNonceAt(sender, middle)) > nonce) used = middle
    else unused = middle
  }
  const params = [numberToHex(used), true]
  const block = await sender.rpc<{ transactions: RpcWrite[] } | null>(
    'eth_getBlockByNumber',
    params,
  )
  if (!block) return undefined
  const isIt = (sent: RpcWrite) =>
    isAddressEqual(sent.from, sender.address) && Number(sent.nonce) === nonce
  // An EIP-7702 authorisation uses a nonce too.
  return block.transactions.find(isIt) ?? null
}

async function findNonceUser(sender: Sender, write: SentWrite, head: bigint) {
  if (!sender.findTransaction) return searchBlocks(sender, write, head)
  const hash = await sender.findTransaction(write.nonce)
  return (
    (hash && (await sender.rpc<RpcWrite | null>('eth_getTransactionByHash', [hash]))) ?? undefined
  )
}

async function prove(sender: Sender, write: SentWrite): Promise<Outcome> {
  const { hash, nonce, after, lastBlock, rivals = [] } = write
  const latest = await getHead(sender.rpc)
  const head = latest.number
  const isOver = lastBlock !== undefined && head >= lastBlock
  const nonceAtHead = await getNonceAt(sender, head).catch(async (error) => {
    // Most nodes may lack the newest block. The write's last block is as good a proof of expiry.
    if (isOver && (await getNonceAt(sender, lastBlock)) <= nonce) return nonce
    throw error
  })
  if (nonceAtHead <= nonce) {
    if (isOver) return { status: 'expired' }
    return { status: (await sender.log.isRewound(after, hash)) ? 'rewound' : 'pending' }
  }
  write.usedBy = { ...latest, nonce: nonceAtHead }
  const user = await findNonceUser(sender, write, head)
  if (user === undefined) return { status: 'pending' }
  const isUser = ({ hash, r }: SentWrite) =>
    hash === user?.hash || (r && BigInt(user?.r ?? 0) === BigInt(r))
  return user && [write, ...rivals].some(isUser)
    ? { status: 'mined', hash: user.hash }
    : { status: 'replaced', by: user ?? undefined }
}

/**
 * What the chain proves of a write. Each request may reach another node, so a lookup that finds
 * nothing counts for nothing: only answers about a numbered block do. With no proof it is `pending`.
 */
export function findOutcome(sender: Sender, write: SentWrite): Promise<Outcome> {
  return prove(sender, write).catch(() => ({ status: 'pending' }))
}
