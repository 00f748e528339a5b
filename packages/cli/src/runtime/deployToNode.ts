import type { Devnode } from '@shieldkit/devnode'
import { type Chain, custom } from 'viem'
import type { Contracts } from '../config/types.js'
import { CliError } from './errors.js'
import { type RunDeployParameters, runDeploy } from './runDeploy.js'

export type DeployToNodeParameters = Omit<RunDeployParameters, 'target'> & {
  name: string
  node: Pick<Devnode, 'request' | 'accounts'>
  chain: Chain
}

/** Runs the `deploy` function on a dev node, from its first account. */
export async function deployToNode(parameters: DeployToNodeParameters): Promise<Contracts> {
  const { name, node, chain, ...rest } = parameters
  const [account] = node.accounts
  if (!account)
    throw new CliError(`The node "${name}" has no account to deploy from. Give it at least one.`)
  const transport = custom(node, { retryCount: 0 })
  const { privateKey } = account
  return runDeploy({ ...rest, target: { name, chain, transport, privateKey, isDev: true } })
}
