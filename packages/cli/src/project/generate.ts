import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { basename, join, relative, resolve, sep } from 'node:path'
import type { Project } from '../config/resolveConfig.js'
import type { Artifacts } from '../config/types.js'
import { CliError } from '../runtime/errors.js'
import { listErrors, withErrors } from '../runtime/projectErrors.js'
import { withoutMetadata } from '../runtime/stepKeys.js'
import { readText, showPath, writeText } from '../utils/files.js'
import { type AppChain, chainSource, chainsSource } from './chainSources.js'
import { getRecordPath, openRecordFile } from './recordFile.js'
import * as sources from './sources.js'

const heading = '// Written by shieldkit. Changes are lost when it next runs.'

/** `shieldkit dev` holds this lock, so that no other command repoints its page. */
export const getDevLockPath = ({ out }: Project): string => join(out, '.dev.lock')

const isOurs = (path: string) => readFileSync(path, 'utf8').includes(heading)

function writeModules({ out }: Project, modules: Record<string, string>): void {
  const foreign = Object.keys(modules)
    .map((name) => join(out, name))
    .find((path) => existsSync(path) && !isOurs(path))
  if (foreign)
    throw new CliError(
      `${showPath(foreign)} was not written by shieldkit, and would be lost. Move it, or set another "out" folder in the config.`,
    )
  for (const [name, source] of Object.entries(modules))
    writeText(join(out, name), `${heading}\n${source}`)
}

function getImport({ out }: Project, file: string): string {
  const path = relative(out, file)
    .replaceAll(sep, '/')
    .replace(/\.[jt]sx?$/, '')
    .replace(/\.mts$/, '.mjs')
  return path.startsWith('../') ? path : `./${path}`
}

const getConfigImport = (project: Project) => getImport(project, project.configFiles[0])

/** One deployment for each chain: the current ones, and then those in `deployments/`. */
function listDeployments(project: Project, current: readonly sources.Deployment[]) {
  const recorded = [...project.remoteNetworks].flatMap(([name, { chain }]) => {
    const record = openRecordFile(getRecordPath(project.root, name)).read()
    if (!record || Object.keys(record.contracts).length === 0) return []
    return { name, chain: { ...chain, id: record.chainId }, contracts: record.contracts }
  })
  const byChain = new Map(recorded.map((each) => [each.chain.id, each]))
  return [...current, ...byChain.values()].filter(
    ({ chain }, index, all) => all.findIndex((other) => other.chain.id === chain.id) === index,
  )
}

function toAppChain(project: Project, { name, chain }: sources.Deployment): AppChain {
  const network = project.remoteNetworks.get(name)
  const file = network?.shieldedNetworkFile
  return {
    name,
    chain,
    // A dev node's network is always one of ours, with no options.
    network: network?.chain.shieldedNetwork,
    networkImport: file && getImport(project, resolve(project.root, file)),
  }
}

/** Writes what types the `deploy` function. It is useful even while that function fails. */
export function generateTypes(project: Project): void {
  writeModules(project, { 'register.d.ts': sources.registerSource() })
}

/** Shows a problem on the pages that are open, and leaves the contracts as they are. */
export function generateProblem(project: Project, problem: string): void {
  const text = `Your change is not deployed. The last working contracts are still in use.\n\n${problem}`
  writeModules(project, { 'problem.ts': sources.problemSource({ text, isProblem: true }) })
}

export type GenerateParameters = {
  network: string
  artifacts: Artifacts
  /** The app connects to the first one's chain. */
  deployments: readonly [sources.Deployment, ...sources.Deployment[]]
  /** Shown on the pages that are open. */
  news?: string | undefined
}

/** Writes the modules that the app imports. */
export function generate(project: Project, parameters: GenerateParameters): void {
  const { network, artifacts, deployments, news } = parameters
  const errors = listErrors(artifacts)
  const addErrors = ({ contracts, ...rest }: sources.Deployment): sources.Deployment => {
    const entries = Object.entries(contracts).map(
      ([name, each]) => [name, { ...each, abi: withErrors(each.abi, errors) }] as const,
    )
    return { ...rest, contracts: Object.fromEntries(entries) }
  }
  const current = deployments.map(addErrors)
  const all = listDeployments(project, current).map((each) =>
    current.includes(each) ? each : addErrors(each),
  )
  const others = all.slice(1).filter(({ chain }) => chain.rpcUrls.default.http.length > 0)
  writeModules(project, {
    'problem.ts': sources.problemSource(news ? { text: news, isProblem: false } : undefined),
    'chain.ts': chainSource(network, toAppChain(project, deployments[0])),
    'chains.ts': chainsSource(others.map((each) => toAppChain(project, each))),
    'contracts.ts': sources.contractsSource(current, all),
    'deployments.ts': sources.deploymentsSource(current, all),
    'errors.ts': sources.errorsSource(errors),
    'testing.ts': sources.testingSource(getConfigImport(project)),
  })
  const browser = join(project.out, 'browser.ts')
  if (network !== 'browser' && existsSync(browser) && isOurs(browser)) rmSync(browser)
}

/** Writes the module that repeats this deployment in each visitor's browser. */
export function generateBrowserChain(
  project: Project,
  artifacts: Artifacts,
  { name, contracts }: sources.Deployment,
): void {
  const code = Object.values(artifacts).map(({ bytecode }) => withoutMetadata(bytecode))
  const inputs = JSON.stringify([code, project.configFiles.map(readText)])
  const options = {
    name,
    // Apps under different paths of one host share its storage.
    storageName: `shieldkit.v1.chain.${basename(project.root)}`,
    fingerprint: createHash('sha256').update(inputs).digest('hex'),
    expected: sources.toAddresses(contracts),
  }
  writeModules(project, { 'browser.ts': sources.browserSource(getConfigImport(project), options) })
}
