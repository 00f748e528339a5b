import { ask } from '@shieldkit/solidity-runner/script/internal'
import type { Client, Hex, RpcBlock } from 'viem'
import { CliError } from '../runtime/errors.js'
import type { DeploymentRecord } from '../runtime/record.js'
import type { BroadcastFile, Progress } from './broadcastFile.js'

type Block = RpcBlock<'latest'>

const getBlock = (client: Client, tag: string) =>
  ask<Block>(client, 'eth_getBlockByNumber', [tag, false])

/** Whether some transaction of a stopped broadcast has run, or may have. */
export async function mayHaveRun(client: Client, journals: DeploymentRecord[]): Promise<boolean> {
  for (const { deployer, steps, pending } of journals) {
    if (steps.length > 0) return true
    const count =
      pending && (await ask<Hex>(client, 'eth_getTransactionCount', [deployer, 'pending']))
    if (pending && Number(count) !== pending.nonce) return true
  }
  return false
}

/**
 * The block to simulate at. A broadcast that stopped part of the way is simulated at its first
 * block again, so that the script gives the same transactions, with the same nonces.
 */
export async function findStart(
  client: Client,
  file: BroadcastFile,
  stopped: Progress | undefined,
): Promise<{ block: Block; progress: Progress }> {
  // A pruned node has no block 0.
  const params = ['0x0', false] as [Hex, boolean]
  const first = await client.request({ method: 'eth_getBlockByNumber', params }).catch(() => null)
  const genesis = first?.hash ?? undefined
  const wasReset = genesis && stopped?.genesis && genesis !== stopped.genesis
  const earlier = wasReset ? undefined : stopped
  if (earlier && (await mayHaveRun(client, Object.values(earlier.journals)))) {
    const block = await getBlock(client, earlier.block.number).catch(() => undefined)
    if (block?.hash === earlier.block.hash) return { block, progress: earlier }
    throw new CliError(
      `The last broadcast stopped part of the way, and the node does not have the block that it began at. Check the RPC URL and try again. If the chain was reset, ${file.adviseReset(earlier)}.`,
    )
  }
  const block = await getBlock(client, 'latest')
  const { number, hash } = block
  // An attempt that seems lost is kept. The next takes its nonce, so that only one can be mined.
  return {
    block,
    progress: { block: { number, hash }, genesis, journals: earlier?.journals ?? {} },
  }
}
