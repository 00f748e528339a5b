import { type Address, type Hex, zeroAddress } from 'viem'
import { RequestFailedError } from '../../errors/node.js'
import type { RpcRequest } from '../types.js'
import type { Enclave, NodeRpc } from './enclave.js'

export type Viewer = { enclave: Enclave; account: Address }

type Filter = { address?: Address | Address[]; topics?: (Hex | Hex[] | null)[] }

/** What may go out as it is. Any other method's parameters might be private. */
const publicMethods =
  /^(ten_(health|config|chainId|batchNumber|getCode|gasPrice|maxPriorityFeePerGas|feeHistory|getBatchBy(Number|Hash)|rpcKey|encryptedRPC)$|(scan|obscuro|obscuroscan|anvil|evm|hardhat|shieldkit|net|web3)_)/

const renamed: Record<string, string> = {
  eth_chainId: 'ten_chainId',
  eth_blockNumber: 'ten_batchNumber',
  eth_getCode: 'ten_getCode',
}

const lookups =
  /^eth_(sendRawTransaction|getTransactionReceipt|get(Raw)?TransactionByHash|getStorageAt)$/

/** The node wants lists where Ethereum allows one value. */
export function toNodeFilter(filter: unknown): object {
  const { address, topics = [], ...range } = (filter ?? {}) as Filter
  const list = <item>(value: item | item[] | null | undefined) => [value ?? []].flat()
  return { ...range, addresses: list(address), topics: topics.map(list) }
}

async function requestPublic(rpc: NodeRpc, method: string, params: unknown[]): Promise<unknown> {
  if (/^eth_(gasPrice|maxPriorityFeePerGas|feeHistory)$/.test(method))
    return rpc(method.replace('eth_', 'ten_'), params).catch((error) =>
      // A node may have these only under Ethereum's names.
      error.code === -32601 ? rpc(method, params) : Promise.reject(error),
    )
  if (/^eth_getBlockBy(Number|Hash)$/.test(method)) {
    const header = await rpc(method.replace('eth_getBlock', 'ten_getBatch'), params)
    return header && { ...header, transactions: [], uncles: [] }
  }
  const name = Object.hasOwn(renamed, method) ? (renamed[method] as string) : method
  if (publicMethods.test(name)) return rpc(name, params)
  throw new RequestFailedError(`the method ${method} does not exist on a TEN node`, -32601)
}

/** Answers one of Ethereum's requests with TEN's: encrypted, unless all of it is public. */
export async function translate(
  rpc: NodeRpc,
  getViewer: () => Promise<Viewer>,
  { method, params: given }: RpcRequest,
): Promise<unknown> {
  const params = (given ?? []) as unknown[]
  const [first, block, ...rest] = params
  const requestEncrypted = async (sealed: unknown[]) =>
    (await getViewer()).enclave.rpc(method.replace(/^eth_/, 'ten_'), sealed)

  if (method === 'eth_call' || method === 'eth_estimateGas') {
    const { from = zeroAddress, ...call } = first as { from?: Address }
    const sender = from === zeroAddress ? (await getViewer()).account : from
    const tag = block ?? (method === 'eth_call' ? 'latest' : 'pending')
    return (await requestEncrypted([{ ...call, from: sender }, tag, ...rest])) ?? '0x'
  }
  if (method === 'eth_getBalance' || method === 'eth_getTransactionCount')
    return requestEncrypted([first, block ?? 'latest'])
  if (method === 'eth_getLogs') return (await requestEncrypted([toNodeFilter(first)])) ?? []
  if (lookups.test(method) || method === 'scan_getPersonalTransactions')
    return requestEncrypted(params)
  return requestPublic(rpc, method, params)
}
