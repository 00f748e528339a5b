import { takeLock } from '@shieldkit/devnode/internal'
import { requestFunds } from '@shieldkit/viem-shielded'
import type { Chain, Hex } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import type { Project } from '../config/resolveConfig.js'
import type { Artifacts, Contracts } from '../config/types.js'
import { explainFailure } from '../project/explainFailure.js'
import { openRecordFile } from '../project/recordFile.js'
import { CliError } from '../runtime/errors.js'
import { StaleRecordError, type StepEvent } from '../runtime/Journal.js'
import { runDeploy } from '../runtime/runDeploy.js'
import { log, warn } from '../utils/log.js'
import type { RemoteNode } from './findNode.js'

export type DeployRemoteParameters = {
  name: string
  chain: Chain
  node: RemoteNode
  privateKey: Hex
  artifacts: Artifacts
  recordPath: string
  reset?: boolean | undefined
}

/** What the user must know before anything goes to a network that others can see. */
export function printCautions({ usesOwnCompiler }: { usesOwnCompiler: boolean }): void {
  if (usesOwnCompiler)
    warn("Shieldkit's compiler is unaudited. Build contracts that will hold value with sforge.")
  warn('Constructor arguments are public, even shielded ones. Set secrets with a write instead.\n')
}

function printStep({ status, step }: StepEvent): void {
  const where = step.created ? ` at ${step.created}` : ''
  if (status === 'skipped') log(`  ${step.label}${where} is unchanged`)
  if (status === 'mined') log(`  ${step.label}${where}, in ${step.hash}`)
}

/** Runs the `deploy` function on a node that is not ours, and records each step as it goes. */
export async function deployRemote(
  project: Project,
  parameters: DeployRemoteParameters,
): Promise<Contracts> {
  const { name, chain, node, privateKey, artifacts, recordPath, reset } = parameters
  const release = takeLock(
    `${recordPath}.lock`,
    (pid) => new CliError(`Process ${pid} is deploying to ${name} already. Wait for it to finish.`),
  )
  const store = openRecordFile(recordPath)
  try {
    const address = privateKeyToAddress(privateKey)
    const isFirstRun = reset || store.read() === undefined
    log(`Deploying to ${name} (chain ${chain.id}), from ${address}…`)
    // The faucet may refuse an account that has funds. One that lacks them is told so below.
    if (node.hasFaucet && isFirstRun) await requestFunds(node.client, { address }).catch(() => {})
    const { transport, isTenNode } = node
    const target = { name, chain, transport, isTenNode, privateKey, isDev: false }
    const { deploy } = project
    return await runDeploy({ deploy, artifacts, target, store, reset, onStep: printStep }).catch(
      (error) => {
        const advice =
          error instanceof StaleRecordError
            ? 'Check the RPC URL and the key. To deploy everything anew, as after a reset of the network, add --reset.'
            : 'Run the command again to go on from here. What is done will not be sent twice.'
        throw new CliError(`${explainFailure(project, error)}\n${advice}`)
      },
    )
  } finally {
    release()
  }
}
