import type { Project } from '../config/resolveConfig.js'
import type { Artifacts } from '../config/types.js'
import type { Deployment } from '../project/sources.js'
import { StaleRecordError, type StepEvent } from '../runtime/Journal.js'
import type { Step } from '../runtime/record.js'
import { runDeploy } from '../runtime/runDeploy.js'
import { log } from '../utils/log.js'
import type { DevNode } from './startDevNode.js'

export type Redeployment = {
  deployments: [Deployment, ...Deployment[]]
  /** The steps that were sent. */
  sent: Pick<Step, 'label' | 'to'>[]
  /** The names whose contract was replaced by a new one, which has none of its state. */
  emptied: string[]
}

/**
 * Brings every node up to date. If that fails after a write to a contract that is in use, the node
 * is put back, so that the last working deployment is as it was.
 */
export async function redeploy(
  { deploy }: Project,
  artifacts: Artifacts,
  nodes: readonly DevNode[],
): Promise<Redeployment> {
  const deployments: Deployment[] = []
  const sent: Redeployment['sent'] = []
  const emptied: string[] = []
  const rollbacks: (() => Promise<void>)[] = []
  try {
    for (const { target, store, testClient } of nodes) {
      const before = store.read()
      const id = before && (await testClient.snapshot())
      const created = new Set<string>()
      let hasChangedOld = false
      rollbacks.push(async () => {
        if (!before || !id || !hasChangedOld) return
        await testClient.revert({ id })
        store.write(before)
      })
      function onStep({ status, step }: StepEvent): void {
        if (status === 'removed')
          log(`${step.label} is no longer in the config. What it did is not undone.`)
        if (status === 'outdated') {
          log(`Calls to ${step.label} were moved or removed, so it is deployed again.`)
          hasChangedOld = true
        }
        if (status !== 'mined') return
        sent.push(step)
        if (step.created) created.add(step.created)
        else hasChangedOld ||= !created.has(String(step.to))
      }
      const parameters = { deploy, artifacts, target, store, onStep }
      const contracts = await runDeploy(parameters).catch((error) => {
        // Someone has reset the node, or removed its state file.
        if (error instanceof StaleRecordError) return runDeploy({ ...parameters, reset: true })
        throw error
      })
      for (const [name, { address }] of Object.entries(contracts)) {
        const old = before?.contracts[name]
        if (old && (old.address !== address || created.has(address))) emptied.push(name)
      }
      deployments.push({ name: target.name, chain: target.chain, contracts })
    }
  } catch (error) {
    for (const rollback of rollbacks) await rollback()
    throw error
  }
  return { deployments: deployments as Redeployment['deployments'], sent, emptied }
}
