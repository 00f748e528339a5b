import { takeLock } from '@shieldkit/devnode/internal'
import { requestFunds } from '@shieldkit/viem-shielded'
import type { Chain, Hex } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import type { Project } from '../config/resolveConfig.js'
import type { Artifacts, Contracts } from '../config/types.js'
import { explainFailure } from '../project/explainFailure.js'
import { openRecordFile } from '../project/recordFile.js'
import type { Answers } from '../runtime/Calls.js'
import { AmbiguousRecordError, CliError } from '../runtime/errors.js'
import { StaleRecordError, type StepEvent } from '../runtime/Journal.js'
import { runDeploy } from '../runtime/runDeploy.js'
import { showPath } from '../utils/files.js'
import { log, warn } from '../utils/log.js'
import type { RemoteNode } from './findNode.js'

export type DeployRemoteParameters = Answers & {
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
  if (status === 'removed')
    warn(`  ${step.label} is no longer in the config. What it did is not undone.`)
}

/** What to do after a failure. Following it must never repeat a payment. */
function advise(error: unknown, { reset, recordPath }: DeployRemoteParameters): string {
  if (error instanceof AmbiguousRecordError) return ''
  if (!(error instanceof StaleRecordError))
    return '\nRun the command again to go on from here. What is done will not be sent twice.'
  // `--reset` goes on with a reset that did not finish, so it can't start that one over.
  const anew = reset ? `delete ${showPath(recordPath)}` : 'add --reset'
  return `\nCheck the RPC URL and the key. To deploy everything anew, as after a reset of the network, ${anew}.`
}

/** Runs the `deploy` function on a node that is not ours, and records each step as it goes. */
export async function deployRemote(
  project: Project,
  parameters: DeployRemoteParameters,
): Promise<Contracts> {
  const { name, chain, node, privateKey, artifacts, recordPath, reset, resend, keep } = parameters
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
    const options = { deploy, artifacts, target, store, reset, resend, keep, onStep: printStep }
    return await runDeploy(options).catch((error) => {
      throw new CliError(explainFailure(project, error) + advise(error, parameters))
    })
  } finally {
    release()
  }
}
