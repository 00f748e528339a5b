import { eciesDecrypt, eciesEncrypt } from '@shieldkit/viem-shielded/protocol'
import { bytesToString, hexToBytes, hexToString, pad, stringToBytes } from 'viem'
import { defaultNetworkKey } from '../../packages/devnode/src/options.js'
import type { Chain } from './chain.js'

/** A request as a gateway would take it, and how to put the answer as a TEN node does. */
type Translated = {
  method: string
  params: unknown[]
  toResult(answer: Promise<unknown>): Promise<unknown>
}

const publicNames = {
  ten_batchNumber: 'eth_blockNumber',
  ten_getBatchByNumber: 'eth_getBlockByNumber',
  ten_getBatchByHash: 'eth_getBlockByHash',
}

/**
 * Lets the views serve `tenNode` too. They know only Ethereum's methods, so this does the enclave's
 * part: it opens each request, and encrypts the answer to the request's viewing key.
 */
export function fromTenNode(chain: Chain, method: string, params: unknown[]): Translated {
  if (method === 'ten_rpcKey' || method === 'ten_config')
    return { method: 'eth_chainId', params: [], toResult: () => chain.call('/', method) }
  if (method !== 'ten_encryptedRPC') {
    const name = publicNames[method] ?? method.replace(/^ten_/, 'eth_')
    return { method: name, params, toResult: (answer) => answer }
  }
  const opened = eciesDecrypt(hexToBytes(defaultNetworkKey), Buffer.from(params[0].Req, 'base64'))
  const { VK, Method, Params } = JSON.parse(bytesToString(opened))
  const [first, ...rest] = Params

  function seal(reply: object) {
    const key = Buffer.from(VK.PublicKey, 'base64')
    const sealed = eciesEncrypt(key, stringToBytes(JSON.stringify(reply)))
    return { EncUserResponse: Buffer.from(sealed).toString('base64'), Err: null }
  }
  const toResult = (answer: Promise<unknown>) =>
    answer.then(
      (Result) => seal({ Result, Err: null }),
      ({ message }) => seal({ Result: null, Err: { code: 0, message } }),
    )
  if (Method === 'scan_getPersonalTransactions')
    return {
      method: 'eth_getStorageAt',
      params: [pad('0x02', { size: 20 }), first],
      toResult: (answer) => toResult(answer.then((hex) => JSON.parse(hexToString(hex)))),
    }
  // A call runs as the user whoever asks, which the contract does not notice.
  const { from: _, addresses, ...fields } = Object(first)
  return {
    method: Method.replace(/^ten_/, 'eth_'),
    params: [typeof first === 'string' ? first : { ...fields, address: addresses }, ...rest],
    toResult,
  }
}
