import {
  type Address,
  formatTransactionRequest,
  type Hex,
  numberToHex,
  type TransactionRequest,
} from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import type { BlockOptions, PlaintextRequest, WriteOptions } from '../networks/types.js'
import type { Endpoint } from './types.js'

type Call = Omit<PlaintextRequest, 'to'> & BlockOptions & { to?: Address | null | undefined }

/** Parameters of viem's and Seismic's that TEN lacks. Ignoring one would give a wrong result. */
const foreign = [
  'blocksWindow',
  'expiresAtBlock',
  'recentBlockHash',
  'blobs',
  'blockHash',
  'blockOverrides',
  'code',
  'factory',
  'stateOverride',
]

/** Enough for any ordinary call. Unused gas is not charged. */
const generousGas = 10_000_000n
/** What a new contract's `visibilityRules()` may take. With less, its rules are lost for good. */
const rulesGas = 200_000n

export function checkRequest(request: { to?: Address | null | undefined }): void {
  const name = foreign.find((key) => Reflect.get(request, key) != null)
  if (name) throw new InvalidParameterError(`A request to TEN has no ${name}. Leave it out.`)
  if (!request.to)
    throw new InvalidParameterError('A shielded request needs `to`. To deploy, use deployContract.')
}

/** Runs `eth_call` or `eth_estimateGas` as an account. */
export async function simulate(
  view: Endpoint,
  method: 'eth_call' | 'eth_estimateGas',
  from: Address,
  { to, data, value, gas, gasPrice, authorizationList, blockNumber, blockTag }: Call,
): Promise<Hex> {
  const request = { from, to: to ?? undefined, data, value, gas, gasPrice, authorizationList }
  const block = blockNumber === undefined ? blockTag : numberToHex(blockNumber)
  const params = [
    formatTransactionRequest(request as TransactionRequest),
    block ?? (method === 'eth_call' ? 'latest' : 'pending'),
  ]
  return (await view.request({ method, params })) as Hex
}

/** The nonce, gas and fees that a transaction lacks. An estimate costs no prompt, so one is usual. */
export async function fill(
  view: Endpoint,
  from: Address,
  request: TransactionRequest & WriteOptions,
): Promise<Partial<TransactionRequest>> {
  const { estimate = request.gas === undefined, accessList = [], type } = request
  const ask = (method: string, ...params: unknown[]) => view.request({ method, params })
  const [block, nonce, usualTip, needed] = await Promise.all([
    ask('eth_getBlockByNumber', 'latest', false) as Promise<{ gasLimit: Hex; baseFeePerGas?: Hex }>,
    request.nonce ?? ask('eth_getTransactionCount', from, 'pending'),
    request.maxPriorityFeePerGas ?? (ask('eth_maxPriorityFeePerGas') as Promise<Hex>),
    estimate ? simulate(view, 'eth_estimateGas', from, request as Call).then(BigInt) : generousGas,
  ])

  // The estimate ran with other randomness, and without the access list that EIP-2930 prices so.
  const listed = accessList.reduce((sum, item) => sum + 2400 + 1900 * item.storageKeys.length, 0)
  const spare = (needed === 21_000n ? 0n : needed / 4n) + (request.to ? 0n : rulesGas)
  const min = (a: bigint, b: bigint) => (a < b ? a : b)
  const gas = request.gas ?? min(needed + spare + BigInt(listed), BigInt(block.gasLimit))

  // The base fee may rise while a prompt is open.
  const tip = BigInt(usualTip)
  const cap = request.maxFeePerGas ?? BigInt(block.baseFeePerGas ?? 0) * 2n + tip
  const isLegacy = request.gasPrice !== undefined || type === 'legacy' || type === 'eip2930'
  const fees = isLegacy
    ? { gasPrice: request.gasPrice ?? cap }
    : { maxFeePerGas: cap, maxPriorityFeePerGas: min(tip, cap) }
  return { nonce: Number(nonce), gas, ...fees }
}
