import { getEndpoint } from '@shieldkit/viem-shielded'
import type { Client, Hex } from 'viem'

const checkEveryMs = 2_000

/**
 * Reports when a request will expire, as a time for `Date.now()`, until the returned function is
 * called. A request expires at a block. So the first estimate is from the chain's definition, and
 * later ones are from the pace of the blocks that have come since.
 */
export function watchExpiry(
  client: Client,
  request: { blockNumber: bigint; lastBlockNumber: bigint },
  onChange: (expiresAt: number) => void,
): () => void {
  const startedAt = Date.now()
  let isActive = true
  let newest = request.blockNumber

  function report(head: bigint) {
    if (!isActive) return
    if (head > newest) newest = head
    const count = Number(newest - request.blockNumber)
    const defined = client.chain?.blockTime ?? 1_000
    // A block or two say little of the pace, as on a dev node that mines only for transactions.
    const blockTime = count > 2 ? (Date.now() - startedAt) / count : defined
    onChange(Math.round(Date.now() + Number(request.lastBlockNumber - newest) * blockTime))
    if (newest <= request.lastBlockNumber) timer = setTimeout(check, checkEveryMs)
  }

  async function check() {
    const head = await getEndpoint(client)
      .rpc<Hex>('eth_blockNumber')
      .catch(() => undefined)
    if (head) report(BigInt(head))
    else if (isActive) timer = setTimeout(check, checkEveryMs)
  }

  let timer: ReturnType<typeof setTimeout> | undefined
  report(newest)
  return () => {
    isActive = false
    clearTimeout(timer)
  }
}
