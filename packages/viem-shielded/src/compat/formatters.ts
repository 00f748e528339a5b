import {
  type ChainFormatters,
  formatTransactionReceipt,
  formatTransactionRequest,
  type RpcTransactionReceipt,
  type TransactionRequest,
} from 'viem'
import { seismicFormatters } from '../seismic/formatters.js'
import { SEISMIC_TX_TYPE, type SeismicTransactionRequest } from './transaction.js'

function formatRequest(request: SeismicTransactionRequest & { chainId?: number }): object {
  if (request.type !== 'seismic') return formatTransactionRequest(request)
  const { chainId, encryptionPubkey, encryptionNonce, messageVersion } = request
  const { recentBlockHash, expiresAtBlock, signedRead } = request
  return {
    ...formatTransactionRequest({ ...request, type: 'legacy' } as TransactionRequest),
    type: SEISMIC_TX_TYPE,
    ...{ chainId, encryptionPubkey, encryptionNonce, messageVersion },
    ...{ recentBlockHash, expiresAtBlock, signedRead },
  }
}

/** The main entry's formatters, except that a shielded receipt's `type` is `'0x4a'`. */
export const seismicChainFormatters: ChainFormatters = /* @__PURE__ */ (() => ({
  ...seismicFormatters,
  transactionReceipt: {
    type: 'transactionReceipt',
    format: (rpc: RpcTransactionReceipt) => formatTransactionReceipt(rpc),
  },
  transactionRequest: { type: 'transactionRequest', format: formatRequest },
}))()
