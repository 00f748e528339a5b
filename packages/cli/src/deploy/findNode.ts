import { hasFaucet } from '@shieldkit/viem-shielded'
import { tenNode } from '@shieldkit/viem-shielded/ten'
import { type Client, createClient, http, type Transport } from 'viem'
import { getChainId } from 'viem/actions'
import { CliError } from '../runtime/errors.js'
import { addSecret } from '../utils/redact.js'

export type RemoteNode = {
  chainId: number
  transport: Transport
  isTenNode: boolean
  /** Only a dev node has a faucet. */
  hasFaucet: boolean
  client: Client
}

/** Asks a node what it is. From here on, the private parts of its URL are hidden in messages. */
export async function findNode(rpcUrl: string, isTen: boolean): Promise<RemoteNode> {
  if (!/^https?:\/\//.test(rpcUrl) || !URL.canParse(rpcUrl))
    throw new CliError('The RPC URL must start with http:// or https://.')
  const { origin, pathname, searchParams, password } = new URL(rpcUrl)
  for (const part of [...pathname.split('/'), ...searchParams.values(), password])
    if (part.length >= 16 || part === password) addSecret(part)

  // Unlike its gateway, a TEN node has no eth_ methods.
  const isTenNode = isTen && !/\/v1\b/.test(pathname)
  const transport = http(rpcUrl)
  const client = createClient({ transport: isTenNode ? tenNode(transport) : transport })
  const chainId = await getChainId(client).catch(() => {
    throw new CliError(
      `No node answers at ${origin}. Check the URL, or give another with --rpc-url.`,
    )
  })
  return { chainId, transport, isTenNode, hasFaucet: await hasFaucet(client), client }
}
