import { type Hex, size, type TransactionRequest } from 'viem'
import { InsufficientBalanceError } from '../../errors/node.js'
import type { PlaintextRequest, WriteOptions } from '../../networks/types.js'
import { accessListGas, defaultGasLimit, min, transferGas } from '../../utils/gas.js'
import type { Connection, PricedRequest } from './connection.js'
import type { NodeState } from './nodeState.js'
import { readOnce } from './read.js'

type Write = Omit<PlaintextRequest, 'to'> & Pick<PricedRequest, 'to'> & WriteOptions

/** The node's price and a fifth more, since the base fee may rise while a prompt is open. */
export function getGasPrice(state: NodeState): bigint {
  return (state.gasPrice * 6n) / 5n
}

/**
 * The gas limit of a write. An unsigned estimate would run as the zero address, so it is either a
 * signed one with a quarter to spare, or a generous limit that the balance covers.
 */
export async function chooseGas(
  connection: Connection,
  state: NodeState,
  write: Write,
  gasPrice: bigint,
): Promise<bigint> {
  const { gas, to, value = 0n, data = '0x', authorizationList } = write
  const { estimate = gas === undefined && !connection.prompts } = write
  const spare = state.balance - value
  const requireBalance = (needed: bigint) => {
    if (spare >= needed * gasPrice) return
    throw new InsufficientBalanceError(`${needed} gas at ${gasPrice} wei each, and the value`)
  }
  // EIP-7623's price of calldata, at its dearest.
  requireBalance(gas ?? transferGas + 40n * BigInt(size(data)))

  let limit = defaultGasLimit
  if (estimate) {
    const twin = { to, data, value, authorizationList, blockTag: 'pending' } as const
    const needed = BigInt(await readOnce(connection, state, 'eth_estimateGas', twin, {}))
    requireBalance(gas ?? needed)
    limit = needed === transferGas ? needed : (needed * 5n) / 4n
  }
  const affordable = gasPrice > 0n ? spare / gasPrice : limit
  return gas ?? min(limit, min(state.blockGasLimit, affordable))
}

/** The nonce, gas and fees of a transparent transaction, from the app's node and not the wallet's. */
export async function fillTransparent(
  connection: Connection,
  request: TransactionRequest & WriteOptions,
): Promise<Partial<TransactionRequest>> {
  const { to = null, data = '0x', accessList, authorizationList, type } = request
  const [state, code] = await connection.sync().then(async (state) => {
    const mayBeTransfer = connection.prompts && to && data === '0x' && !authorizationList
    return [state, mayBeTransfer && (await state.rpc<Hex>('eth_getCode', [to, 'latest']))] as const
  })
  const tip = request.maxPriorityFeePerGas ?? state.gasPrice - min(state.baseFee, state.gasPrice)
  const price = request.gasPrice ?? request.maxFeePerGas ?? (state.baseFee * 6n) / 5n + tip
  const write = { ...request, to, gas: request.gas ?? (code === '0x' ? transferGas : undefined) }
  const gas = await chooseGas(connection, state, write as Write, price)
  const isLegacy = request.gasPrice !== undefined || type === 'legacy' || type === 'eip2930'
  return {
    nonce: request.nonce ?? state.nonce,
    gas: request.gas ?? gas + accessListGas(accessList),
    ...(isLegacy
      ? { gasPrice: price }
      : { maxFeePerGas: price, maxPriorityFeePerGas: min(tip, price) }),
  }
}
