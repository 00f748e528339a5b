import type { Devnode } from '@shieldkit/devnode'
import { type Chain, custom } from 'viem'
import type { Contracts } from '../config/types.js'
import type { Target } from './connect.js'
import { CliError } from './errors.js'
import { type RunDeployParameters, runDeploy } from './runDeploy.js'

type NodeParameters = { name: string; node: Pick<Devnode, 'request' | 'accounts'>; chain: Chain }

export type DeployToNodeParameters = Omit<RunDeployParameters, 'target'> & NodeParameters

/** A dev node in this process, and its first account. */
export function getNodeTarget({ name, node, chain }: NodeParameters): Target {
  const [account] = node.accounts
  if (!account)
    throw new CliError(`The node "${name}" has no account to deploy from. Give it at least one.`)
  const transport = custom(node, { retryCount: 0 })
  return { name, chain, transport, privateKey: account.privateKey, isDev: true }
}

/** Runs the `deploy` function on a dev node, from its first account. */
export async function deployToNode(parameters: DeployToNodeParameters): Promise<Contracts> {
  return runDeploy({ ...parameters, target: getNodeTarget(parameters) })
}
