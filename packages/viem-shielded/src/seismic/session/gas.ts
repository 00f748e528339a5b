import { type Hex, size, type TransactionRequest } from 'viem'
import { InsufficientBalanceError } from '../../errors/node.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { FillOptions, PlaintextRequest, WriteOptions } from '../../networks/types.js'
import {
  accessListGas,
  defaultGasLimit,
  makeUnique,
  max,
  min,
  transferGas,
} from '../../transactions/gas.js'
import { rejectUnsupported } from '../../wallet/checkOptions.js'
import type { Connection, NodeState, PricedRequest } from './connection.js'
import { read } from './read.js'
import { explainShortfall } from './refusal.js'

type Write = Omit<PlaintextRequest, 'to'> & Pick<PricedRequest, 'to'> & WriteOptions

/** `balance` is never below the native balance, but on some nodes it is far above it. */
export type WriteState = NodeState & { balance: bigint }

/** Whether a signed estimate runs before a write. */
export function isEstimated({ prompts }: Connection, { estimate, gas }: Write): boolean {
  return estimate ?? (gas === undefined && !prompts)
}

export async function syncForWrite(
  connection: Connection,
  checksKey: boolean,
): Promise<WriteState> {
  const { endpoint, address } = connection
  const [state, balance] = await Promise.all([
    connection.sync({ checksKey }),
    // `pending` is never pinned to a block, which would cost a round trip.
    endpoint.rpc<Hex>('eth_getBalance', [address, 'pending']),
  ])
  return { ...state, balance: BigInt(balance) }
}

/** The node's price and a fifth more, since the base fee may rise while a prompt is open. */
export function getGasPrice(state: NodeState): bigint {
  return (state.gasPrice * 6n) / 5n
}

/** The size of the ciphertext, with its tag. */
const sealedSize = (data: Hex = '0x'): bigint => (data === '0x' ? 0n : BigInt(size(data) + 16))

/** The least gas that the pool takes for any ciphertext of this length (EIP-7623). */
function getPoolMinimum({ data, authorizationList = [] }: Write): bigint {
  const bytes = sealedSize(data)
  return transferGas + max(40n * bytes, 16n * bytes + 25_000n * BigInt(authorizationList.length))
}

/** An estimate that covers the ciphertext, though some nodes price the plaintext. */
export function coverCiphertext(estimate: bigint, write: Write): bigint {
  const bytes = sealedSize(write.data)
  return max(estimate + (bytes > 0n ? 12n * bytes + 64n : 0n), getPoolMinimum(write))
}

/**
 * A gas limit is public, and an estimate of the plaintext depends on how many of its bytes are zero.
 * Rounding up to a step far above that difference hides it, except right at a step's edge.
 */
function blur(gas: bigint, write: Write): bigint {
  const step = 50_000n * (1n + sealedSize(write.data) / 512n)
  return write.data && write.data !== '0x' ? (gas / step + 1n) * step : gas
}

/** Whether only the native balance can pay, or `undefined` if only the node can tell. */
async function isNativeOnly({ node, gasToken }: Connection, { gasPayment }: Write) {
  if (gasPayment && gasPayment.type !== 'auto') return gasPayment.type === 'native'
  const payer = await node.getPayer(gasToken)
  return payer === 'unknown' ? undefined : payer === 'nothing'
}

/**
 * The gas limit of a write. An unsigned estimate would run as the zero address, so it is either a
 * signed one with a quarter to spare, or a generous limit.
 */
export async function chooseGas(
  connection: Connection,
  state: WriteState,
  write: Write,
  gasPrice: bigint,
  isShielded: boolean,
): Promise<bigint> {
  const { to, value = 0n, data = '0x', authorizationList, signal } = write
  const minimum = isShielded ? getPoolMinimum(write) : transferGas + 40n * BigInt(size(data))
  if (write.gas !== undefined && write.gas < transferGas)
    throw new InvalidParameterError(
      `Any transaction needs ${transferGas} gas. Raise gas, or leave it out.`,
    )
  const given = write.gas !== undefined && isShielded ? max(write.gas, minimum) : write.gas
  const affordable = gasPrice > 0n ? (state.balance - value) / gasPrice : state.head.gasLimit

  /** The node decides what an account can afford. This refuses only where nothing else could pay. */
  async function requireFunds(gas: bigint): Promise<void> {
    if (state.balance >= value) {
      if (affordable >= gas || !(await isNativeOnly(connection, write))) return
      // The node may have come back with a gas token.
      connection.node.reset()
      if (!(await isNativeOnly(connection, write))) return
    }
    const refusal = new InsufficientBalanceError('Nothing was sent.')
    throw await explainShortfall(connection, refusal, { ...write, gas, gasPrice })
  }

  let [needed, limit] = [given ?? minimum, defaultGasLimit]
  await requireFunds(needed)
  if (isEstimated(connection, write)) {
    const twin = { to, data, value, authorizationList, signal, blockTag: 'pending' } as const
    const raw = BigInt(await read(connection, 'eth_estimateGas', twin, {}, state))
    needed = given ?? (isShielded ? coverCiphertext(raw, write) : raw)
    await requireFunds(needed)
    limit = needed === transferGas ? needed : (needed * 5n) / 4n
    if (isShielded) limit = blur(limit, write)
  }
  if (given !== undefined) return given
  limit = max(min(limit, state.head.gasLimit), minimum)
  const isCapped = affordable < limit && affordable >= needed
  return isCapped && (await isNativeOnly(connection, write)) !== false ? affordable : limit
}

/** The nonce, gas and fees of a transparent transaction, from the app's node and not the wallet's. */
export async function fillTransparent(
  connection: Connection,
  request: TransactionRequest & WriteOptions,
  { onBlock }: FillOptions = {},
): Promise<Partial<TransactionRequest>> {
  if ('encryptionPubkey' in request)
    throw new InvalidParameterError('This would go in the clear. Use sendShieldedTransaction.')
  const { gasPayment } = request as Write
  if (gasPayment?.type !== 'auto')
    rejectUnsupported('A plain transaction', { gasPayment }, ['gasPayment'])
  const { to = null, data = '0x', accessList, authorizationList, type } = request
  const mayBeTransfer = connection.prompts && to && data === '0x' && !authorizationList
  const [state, code] = await Promise.all([
    syncForWrite(connection, false),
    mayBeTransfer && connection.endpoint.rpc<Hex>('eth_getCode', [to, 'pending']),
  ])
  onBlock?.(state.head)
  const { baseFee } = state.head
  const tip = request.maxPriorityFeePerGas ?? state.gasPrice - baseFee
  const price = request.gasPrice ?? request.maxFeePerGas ?? makeUnique((baseFee * 6n) / 5n + tip)
  const write = { ...request, to, gas: request.gas ?? (code === '0x' ? transferGas : undefined) }
  const gas = await chooseGas(connection, state, write as Write, price, false)
  const isLegacy = request.gasPrice !== undefined || type === 'legacy' || type === 'eip2930'
  return {
    nonce: request.nonce ?? state.nonce,
    gas: request.gas ?? gas + accessListGas(accessList),
    ...(isLegacy
      ? { gasPrice: price }
      : { maxFeePerGas: price, maxPriorityFeePerGas: min(tip, price) }),
  }
}
