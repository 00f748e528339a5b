import {
  createShieldedClient,
  type ShieldedChain,
  type ShieldedClient,
  withEndpoint,
} from '@shieldkit/viem-shielded'
import {
  type Chain,
  type Client,
  createClient,
  type EIP1193RequestFn,
  type Hash,
  type Hex,
  keccak256,
  type Transport,
} from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

/** A chain to deploy to, and the account to do it with. */
export type Target = {
  name: string
  chain: Chain
  /** Reaches the node, or a TEN gateway. */
  transport: Transport
  /** Set where the transport leads to a TEN node itself, which has no `eth_` methods. */
  isTenNode?: boolean | undefined
  privateKey: Hex
  isDev: boolean
}

/** Its clients have no methods, so an app whose chain is in the browser bundles only what it calls. */
export type Connection = {
  wallet: ShieldedClient
  client: Client
  /** Is told each transaction's hash before the node is. If it throws, nothing is sent. */
  beforeSend: (hash: Hash) => void
}

export function isTen(chain: Chain): boolean {
  return (chain as Partial<ShieldedChain>).shieldedNetwork?.name === 'ten'
}

export async function connect(target: Target): Promise<Connection> {
  const { chain } = target
  const hooks: Pick<Connection, 'beforeSend'> = { beforeSend() {} }
  const account = privateKeyToAccount(target.privateKey)
  let { transport } = target
  if (target.isTenNode) transport = (await import('./tenNode.js')).tenNode(transport)

  if (isTen(chain)) {
    // TEN encrypts the whole request, so a transaction can be seen only as it is signed.
    const { signTransaction } = account
    account.signTransaction = async (transaction, options) => {
      const signed = await signTransaction(transaction, options)
      hooks.beforeSend(keccak256(signed))
      return signed
    }
  } else {
    transport = (options) => {
      const inner = target.transport(options)
      const request = async (call: { method: string; params: [Hex] }, overrides: never) => {
        if (call.method.startsWith('eth_sendRawTransaction'))
          hooks.beforeSend(keccak256(call.params[0]))
        return inner.request(call as never, overrides)
      }
      return { ...inner, request: request as EIP1193RequestFn }
    }
  }

  const options = { chain, transport, pollingInterval: target.isDev ? 50 : 500 }
  const client = createClient({ ...options, transport: withEndpoint(transport) })
  const wallet = await createShieldedClient({ ...options, account, publicClient: client })
  return Object.assign(hooks, { wallet, client })
}
