import {
  type Address,
  formatTransactionRequest,
  type Hex,
  numberToHex,
  RawContractError,
  type TransactionRequest,
} from 'viem'
import { InvalidParameterError } from '../errors/usage.js'
import type {
  BlockOptions,
  FillOptions,
  PlaintextRequest,
  SecurityParameters,
  WriteOptions,
} from '../networks/types.js'
import { securityOptions } from '../protocol/seismic/securityOptions.js'
import {
  accessListGas,
  defaultGasLimit,
  makeUnique,
  min,
  transferGas,
} from '../transactions/gas.js'
import { rejectUnsupported } from '../wallet/checkOptions.js'
import type { Endpoint } from './types.js'

type Call = Omit<PlaintextRequest, 'to'> & BlockOptions & { to?: Address | null | undefined }

type Block = { number: Hex; hash: Hex; gasLimit: Hex; baseFeePerGas?: Hex }

/** What a new contract's `visibilityRules()` may take. With less, its rules are lost for good. */
const rulesGas = 200_000n

/** One app can serve both networks, and must not think that Seismic's options took effect here. */
function rejectSeismicOptions(request: Call): void {
  const payment = request.gasPayment?.type === 'auto' ? [] : ['gasPayment']
  rejectUnsupported('A request to TEN', request, [
    ...securityOptions,
    ...payment,
    'encryptionPubkey',
  ])
}

export function checkRequest(request: Call, security: SecurityParameters): void {
  rejectSeismicOptions({ ...request, ...security })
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
  try {
    return (await view.request({ method, params })) as Hex
  } catch (error) {
    // go-ten's estimate says only that it reverted. A call gives the reason.
    const isBare =
      method === 'eth_estimateGas' && error instanceof RawContractError && error.data === '0x'
    if (!isBare) throw error
    const second = await view.request({ method: 'eth_call', params }).then(
      () => error,
      (thrown) => thrown,
    )
    throw second instanceof RawContractError ? second : error
  }
}

/** The nonce, gas and fees that a transaction lacks. An estimate costs no prompt, so one is usual. */
export async function fill(
  view: Endpoint,
  from: Address,
  request: TransactionRequest & WriteOptions,
  { onBlock }: FillOptions = {},
): Promise<Partial<TransactionRequest>> {
  rejectSeismicOptions(request as Call)
  const { estimate = request.gas === undefined, accessList, type } = request
  const rpc = (method: string, ...params: unknown[]) => view.request({ method, params })
  const [block, nonce, suggestedTip, needed] = await Promise.all([
    rpc('eth_getBlockByNumber', 'latest', false) as Promise<Block>,
    request.nonce ?? rpc('eth_getTransactionCount', from, 'pending'),
    request.maxPriorityFeePerGas ?? (rpc('eth_maxPriorityFeePerGas') as Promise<Hex>),
    estimate
      ? simulate(view, 'eth_estimateGas', from, request as Call).then(BigInt)
      : defaultGasLimit,
  ])

  onBlock?.({ number: BigInt(block.number), hash: block.hash })

  // The transaction may need more gas than its estimate, which saw other random numbers.
  const spare = (needed === transferGas ? 0n : needed / 4n) + (request.to ? 0n : rulesGas)
  const gas = request.gas ?? min(needed + spare + accessListGas(accessList), BigInt(block.gasLimit))

  // The base fee may rise while a prompt is open.
  const tip = BigInt(suggestedTip)
  const cap = request.maxFeePerGas ?? makeUnique(BigInt(block.baseFeePerGas ?? 0) * 2n + tip)
  const isLegacy = request.gasPrice !== undefined || type === 'legacy' || type === 'eip2930'
  const fees = isLegacy
    ? { gasPrice: request.gasPrice ?? cap }
    : { maxFeePerGas: cap, maxPriorityFeePerGas: min(tip, cap) }
  return { nonce: Number(nonce), gas, ...fees }
}
