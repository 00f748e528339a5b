import type { DevnodeOptions } from '@shieldkit/devnode'
import { type HostedNode, openNode } from '@shieldkit/devnode/internal'
import { type Chain, createClient, custom, parseEther } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import type { NamedDevNetwork, Project } from '../config/resolveConfig.js'
import { type DeployRemoteParameters, deployRemote } from '../deploy/deployRemote.js'
import { getRpcUrl } from '../project/build.js'
import type { Deployment } from '../project/sources.js'
import { isTen } from '../runtime/connect.js'
import { getDevChain } from '../runtime/getDevChain.js'
import { warn } from '../utils/log.js'
import type { NetworkData } from './dataFolder.js'

/** A network's public node. The chain's RPC URL is only a path, since the site may be anywhere. */
export type ServedChain = {
  network: NamedDevNetwork
  data: NetworkData
  /** Where the node is mounted, such as `/rpc/dev`. */
  path: string
  chain: Chain
  node: HostedNode
}

const warningsPerMinute = 10

/** Prints the node's warnings. Visitors can cause some, so a flood must not fill the host's logs. */
function createWarner(): (line: string) => void {
  let printed = { minute: 0, count: 0 }
  return (line) => {
    if (!line.startsWith('Warning')) return
    const minute = Math.floor(Date.now() / 60_000)
    if (printed.minute !== minute) printed = { minute, count: 0 }
    if (++printed.count <= warningsPerMinute) warn(line)
  }
}

/** The options that shape a chain. The rest are for development, and some would expose secrets. */
function pickRules(options: DevnodeOptions): DevnodeOptions {
  const { network, profile, blockTime, gasLimit, baseFee, gasPrice, order, codeSizeLimit } = options
  return { network, profile, blockTime, gasLimit, baseFee, gasPrice, order, codeSizeLimit }
}

export async function startChain(
  network: NamedDevNetwork,
  data: NetworkData,
  maxChainSize: number | undefined = network.devnode.maxChainSize,
): Promise<ServedChain> {
  const { chainId, networkKey, statePath } = data
  const rules = { ...pickRules(network.devnode), chainId }
  const options = { ...rules, public: true, networkKey, maxChainSize, log: createWarner() }
  const path = `/rpc/${network.name}`
  const chain = getDevChain(rules, getRpcUrl(network, path))
  return { network, data, path, chain, node: await openNode(options, statePath) }
}

/** Sends what has changed, as `shieldkit deploy` does, from an account as rich as a dev node's. */
export async function deployTo(
  project: Project,
  { network, data, chain, node }: ServedChain,
  parameters: Pick<DeployRemoteParameters, 'artifacts' | 'reset' | 'resend' | 'keep'>,
): Promise<Deployment> {
  const { name, devnode } = network
  const { chainId, deployerKey: privateKey, recordPath } = data
  await node.fund(privateKeyToAddress(privateKey), devnode.balance ?? parseEther('10000'))
  const transport = custom(node, { retryCount: 0 })
  const client = createClient({ transport })
  const contracts = await deployRemote(project, {
    ...parameters,
    name,
    chain,
    node: { chainId, transport, client, isTenNode: isTen(chain), hasFaucet: false },
    privateKey,
    recordPath,
  })
  return { name, chain, contracts }
}
