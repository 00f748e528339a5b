import { unwatchFile, watchFile } from 'node:fs'
import { takeLock } from '@shieldkit/devnode/internal'
import { watchContracts } from '@shieldkit/solidity'
import { loadProject } from '../config/loadProject.js'
import type { Project } from '../config/resolveConfig.js'
import type { Artifacts } from '../config/types.js'
import { getBuildParameters, printWarnings } from '../project/compile.js'
import { explainFailure } from '../project/explainFailure.js'
import { generate, generateProblem, generateTypes, getDevLockPath } from '../project/generate.js'
import type { Deployment } from '../project/sources.js'
import { CliError } from '../runtime/errors.js'
import { log, warn } from '../utils/log.js'
import { redact } from '../utils/redact.js'
import { describeAddresses, describeEmptied, describeSent } from './describeSent.js'
import { redeploy } from './redeploy.js'
import type { DevNode } from './startDevNode.js'

export type DeploymentWatcher = {
  /** Resolves once a deployment has worked. */
  ready: Promise<void>
  /** The last deployment that worked, on each node. */
  getDeployments(): readonly Deployment[]
  close(): Promise<void>
}

type Outcome<value> = { value: value } | { error: unknown }

function unwrap<value>(outcome: Outcome<value>): value {
  if ('error' in outcome) throw outcome.error
  return outcome.value
}

/** The settings that take a restart to change. */
function getFixedSettings({ contracts, out, optimizer, devNetworks }: Project): string {
  const bigints = (_: string, value: unknown) => (typeof value === 'bigint' ? `${value}` : value)
  return JSON.stringify([contracts, out, optimizer, devNetworks], bigints)
}

/**
 * Compiles, deploys and generates, and again whenever a contract or the config is saved. A change
 * that fails is explained in the terminal and on the page, and the last deployment stays.
 */
export function keepDeployed(first: Project, nodes: readonly DevNode[]): DeploymentWatcher {
  const release = takeLock(
    getDevLockPath(first),
    (pid) =>
      new CliError(
        `This project's dev command is running already, as process ${pid}. Stop that one first.`,
      ),
  )
  let project = first
  let config: Outcome<Project> = { value: first }
  let compiled: Outcome<Artifacts> | undefined
  let deployments: readonly Deployment[] = []
  let hasProblem = false
  let onReady = () => {}
  const ready = new Promise<void>((resolve) => {
    onReady = resolve
  })

  async function update(): Promise<void> {
    if (!compiled) return
    const artifacts = unwrap(compiled)
    generateTypes(project)
    for (const { catalog } of nodes) catalog.addBuild(project.root, artifacts)
    const result = await redeploy(unwrap(config), artifacts, nodes)
    for (const [at, { contracts }] of result.deployments.entries())
      nodes[at]?.catalog.setContracts(contracts)
    const news = describeEmptied(result)
    const network = result.deployments[0].name
    generate(project, { network, artifacts, deployments: result.deployments, news })
    const addresses = describeAddresses(result.deployments, deployments)
    deployments = result.deployments
    if (result.sent.length > 0) log(describeSent(result.sent))
    else if (hasProblem) log('That is mended. The deployed contracts are up to date.')
    if (addresses) log(addresses)
    if (news) log(news)
    hasProblem = false
    onReady()
  }

  function report(error: unknown): void {
    const problem = redact(explainFailure(project, error))
    hasProblem = true
    const isFirst = deployments.length === 0
    const outcome = isFirst
      ? 'Waiting for you to save a change.'
      : 'Your change is not deployed. The last working contracts are still in use.'
    warn(`\n${problem}\n\n${outcome}`)
    if (!isFirst) generateProblem(project, problem)
  }

  // One at a time, so that the last save is the one that stays.
  let queue = Promise.resolve()
  function enqueue(prepare: () => unknown): void {
    queue = queue.then(prepare).then(update).catch(report).catch(console.error)
  }

  async function reloadConfig(): Promise<void> {
    try {
      const loaded = await loadProject(first.root)
      if (getFixedSettings(loaded) !== getFixedSettings(project))
        warn('The paths, the optimiser or the dev nodes have changed. Restart to use the new ones.')
      project = { ...loaded, out: first.out }
      config = { value: project }
      watchConfig()
    } catch (error) {
      config = { error }
    }
  }

  const onConfigSaved = () => enqueue(reloadConfig)
  const watched = new Set<string>()
  function watchConfig(): void {
    for (const path of project.configFiles) {
      if (!watched.has(path)) watchFile(path, { interval: 200 }, onConfigSaved)
      watched.add(path)
    }
  }
  watchConfig()

  const compiler = watchContracts({
    ...getBuildParameters(first),
    onBuild(result) {
      printWarnings(result)
      enqueue(() => (compiled = { value: result.contracts }))
    },
    onError: (error) => enqueue(() => (compiled = { error })),
  })

  return {
    ready,
    getDeployments: () => deployments,
    async close() {
      compiler.close()
      for (const path of watched) unwatchFile(path, onConfigSaved)
      await queue
      release()
    },
  }
}
