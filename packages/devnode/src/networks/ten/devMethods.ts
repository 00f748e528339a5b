import type { Hex } from 'viem'
import type { Inclusion } from '../../chain/types.js'
import { getFields } from '../../getFields.js'
import { formatReceipt, formatTransaction } from '../../rpc/format.js'
import { devMethods } from '../../rpc/methods/dev.js'
import type { Method, Methods, Node, RequestContext } from '../../rpc/types.js'
import { emptyBloom } from './batches.js'
import { findToken, isGatewayUrl } from './gateway/url.js'

const isDirect = ({ url }: RequestContext) => !isGatewayUrl(url) && findToken(url) === undefined

/**
 * Adds the faucet, the cheats and the node's own accounts. Outside the gateway, a deployment that
 * the node was asked to sign can be looked up with no key, or tools would never learn the
 * contract's address. Its calldata and logs stay hidden.
 */
export function withDevMethods(node: Node, methods: Methods): Methods {
  const dev = devMethods(node)
  const send = dev.eth_sendTransaction
  if (!send) return { ...methods, ...dev }
  const deployments = new Set<unknown>()

  const revealDeployment =
    (name: string, show: (inclusion: Inclusion) => object): Method =>
    (params, context) => {
      if (!isDirect(context) || !deployments.has(params[0])) return methods[name]?.(params, context)
      const inclusion = node.chain.ledger.findTransaction(params[0] as Hex)
      return inclusion && show(inclusion)
    }

  return {
    ...methods,
    ...dev,
    async eth_sendTransaction(params, context) {
      const hash = await send(params, context)
      if (isDirect(context) && getFields(params[0]).to == null) deployments.add(hash)
      return hash
    },
    eth_getTransactionByHash: revealDeployment('eth_getTransactionByHash', (inclusion) => ({
      ...formatTransaction(inclusion.receipt.transaction, inclusion),
      input: '0x',
    })),
    eth_getTransactionReceipt: revealDeployment('eth_getTransactionReceipt', (inclusion) => ({
      ...formatReceipt(inclusion),
      logs: [],
      logsBloom: emptyBloom,
    })),
  }
}
