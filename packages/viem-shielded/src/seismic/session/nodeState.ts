import type { Address, Hash, Hex } from 'viem'
import { NotSeismicNodeError, RequestFailedError, WrongChainError } from '../../errors/node.js'
import { toNodeError } from '../../errors/toSafeError.js'
import type { Rpc } from '../../utils/rpc.js'
import { withPrefix } from '../metadata.js'

/** What a request needs to know of the chain, from one round of parallel calls. */
export type NodeState = {
  /** The node that gave these answers. */
  rpc: Rpc
  networkKey: Hex
  blockHash: Hash
  blockNumber: bigint
  blockGasLimit: bigint
  baseFee: bigint
  gasPrice: bigint
  nonce: number
  balance: bigint
}

export async function fetchNetworkKey(rpc: Rpc): Promise<Hex> {
  const answer = await rpc('seismic_getTeePublicKey').catch((error) => {
    const safe = toNodeError(error)
    if (!(safe instanceof RequestFailedError)) throw safe
    if (!/-32601|4200|method|not found|support/i.test(safe.code + safe.details)) throw safe
  })
  const key = withPrefix(answer)
  if (!/^0x0[23][0-9a-f]{64}$/i.test(key)) throw new NotSeismicNodeError()
  return key
}

async function fetchFromEndpoint(rpc: Rpc, chainId: number, address: Address): Promise<NodeState> {
  const [networkKey, nodeChainId, block, gasPrice, nonce, balance] = await Promise.all([
    fetchNetworkKey(rpc),
    rpc<Hex>('eth_chainId'),
    rpc<{ hash: Hash; number: Hex; gasLimit: Hex; baseFeePerGas?: Hex }>('eth_getBlockByNumber', [
      'latest',
      false,
    ]),
    rpc<Hex>('eth_gasPrice'),
    rpc<Hex>('eth_getTransactionCount', [address, 'pending']),
    rpc<Hex>('eth_getBalance', [address, 'latest']),
  ])
  if (Number(nodeChainId) !== chainId) throw new WrongChainError('node', chainId, +nodeChainId)
  return {
    rpc,
    networkKey,
    blockHash: block.hash,
    blockNumber: BigInt(block.number),
    blockGasLimit: BigInt(block.gasLimit),
    baseFee: BigInt(block.baseFeePerGas ?? 0),
    gasPrice: BigInt(gasPrice),
    nonce: Number(nonce),
    balance: BigInt(balance),
  }
}

/** Asks the first node that answers. */
export async function fetchNodeState(
  nodes: Rpc[],
  chainId: number,
  address: Address,
): Promise<NodeState> {
  let failure: Error | undefined
  for (const rpc of nodes) {
    try {
      return await fetchFromEndpoint(rpc, chainId, address)
    } catch (error) {
      failure ??= toNodeError(error)
    }
  }
  throw failure
}
