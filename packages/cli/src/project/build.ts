import { createDevnode } from '@shieldkit/devnode'
import { findLockHolder } from '@shieldkit/devnode/internal'
import type { NamedDevNetwork, Project } from '../config/resolveConfig.js'
import type { Artifacts } from '../config/types.js'
import { deployToNode } from '../runtime/deployToNode.js'
import { CliError } from '../runtime/errors.js'
import { getDevChain } from '../runtime/getDevChain.js'
import { compile } from './compile.js'
import { explainFailure } from './explainFailure.js'
import { generate, generateBrowserChain, generateTypes, getDevLockPath } from './generate.js'
import { getRecordPath, openRecordFile } from './recordFile.js'
import type { Deployment } from './sources.js'

/** The URL at which a page reaches a dev node. On TEN that is its gateway. */
export function getRpcUrl({ devnode }: NamedDevNetwork, origin: string): string {
  return devnode.network === 'ten' ? `${origin}/v1/` : origin
}

/** Deploys to a throwaway node, to learn the contracts' names and their addresses on a new chain. */
async function rehearse(project: Project, artifacts: Artifacts, network: NamedDevNetwork) {
  const { name, devnode, port } = network
  const node = await createDevnode({ ...devnode, blockTime: 0, noMining: false })
  try {
    const chain = getDevChain(devnode, getRpcUrl(network, `http://127.0.0.1:${port}`))
    const { deploy } = project
    return { name, chain, contracts: await deployToNode({ name, node, chain, artifacts, deploy }) }
  } catch (error) {
    throw new CliError(explainFailure(project, error))
  } finally {
    await node.close()
  }
}

function readDeployment(project: Project, name: string): Deployment {
  const { chain } = project.remoteNetworks.get(name) ?? {}
  if (!chain) {
    const names = [
      ...project.devNetworks.map((each) => each.name),
      'browser',
      ...project.remoteNetworks.keys(),
    ]
    throw new CliError(`The config has no such network. Choose from ${names.join(', ')}.`)
  }
  const record = openRecordFile(getRecordPath(project.root, name)).read()
  if (record?.chainId !== chain.id || Object.keys(record.contracts).length === 0)
    throw new CliError(
      `Nothing is deployed on ${name} yet. Run: shieldkit deploy --network ${name}`,
    )
  if (chain.rpcUrls.default.http.length === 0)
    throw new CliError(
      `The chain of ${name} has no RPC URL. Set its rpcUrls to one that visitors may use.`,
    )
  return { name, chain, contracts: record.contracts }
}

/**
 * Compiles, and generates the app's modules for a network: by default the dev node. Resolves to
 * the deployments, or to nothing if a running `shieldkit dev` is keeping those modules current.
 */
export async function build(project: Project, network?: string): Promise<Deployment[] | undefined> {
  const { devNetworks } = project
  const name = network ?? devNetworks[0].name
  const first = name === 'browser' ? devNetworks[0] : devNetworks.find((each) => each.name === name)
  const recorded = first ? undefined : readDeployment(project, name)
  const isDevRunning = findLockHolder(getDevLockPath(project)) !== undefined
  if (isDevRunning && name !== devNetworks[0].name)
    throw new CliError(
      `\`shieldkit dev\` is using the generated code. Stop it to build for ${name}.`,
    )

  const artifacts = await compile(project)
  generateTypes(project)
  if (isDevRunning) return undefined

  const main = first ? await rehearse(project, artifacts, first) : (recorded as Deployment)
  const others = first && name !== 'browser' ? devNetworks.filter((each) => each !== first) : []
  const rest = await Promise.all(others.map((each) => rehearse(project, artifacts, each)))
  if (name === 'browser') {
    main.chain = { ...main.chain, rpcUrls: { default: { http: [] } } }
    generateBrowserChain(project, artifacts, main)
  }
  generate(project, { network: name, artifacts, deployments: [main, ...rest] })
  return [main, ...rest]
}
