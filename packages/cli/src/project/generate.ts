import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { basename, join, relative, sep } from 'node:path'
import type { Project } from '../config/resolveConfig.js'
import type { Artifacts } from '../config/types.js'
import { CliError } from '../runtime/errors.js'
import { withoutMetadata } from '../runtime/stepKeys.js'
import { readText, showPath, writeText } from '../utils/files.js'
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

function getConfigImport({ out, configFiles: [file] }: Project): string {
  const path = relative(out, file)
    .replaceAll(sep, '/')
    .replace(/\.[jt]s$/, '')
    .replace(/\.mts$/, '.mjs')
  return path.startsWith('../') ? path : `./${path}`
}

function getAddressBook(project: Project, current: readonly sources.Deployment[]) {
  const book: sources.AddressBook = {}
  for (const name of project.remoteNetworks.keys()) {
    const record = openRecordFile(getRecordPath(project.root, name)).read()
    if (record) book[record.chainId] = sources.toAddresses(record.contracts)
  }
  for (const { chain, contracts } of current.toReversed())
    book[chain.id] = sources.toAddresses(contracts)
  return book
}

/** Writes what types the `deploy` function. It is useful even while that function fails. */
export function generateTypes(project: Project): void {
  writeModules(project, { 'register.d.ts': sources.registerSource() })
}

/** Shows a problem on the pages that are open, and leaves the contracts as they are. */
export function generateProblem(project: Project, problem: string): void {
  writeModules(project, { 'problem.ts': sources.problemSource(problem) })
}

/** Writes the modules that the app imports. It connects to the first deployment's chain. */
export function generate(
  project: Project,
  network: string,
  deployments: readonly [sources.Deployment, ...sources.Deployment[]],
): void {
  writeModules(project, {
    'problem.ts': sources.problemSource(undefined),
    'chain.ts': sources.chainSource(network, deployments[0].chain),
    'contracts.ts': sources.contractsSource(deployments, getAddressBook(project, deployments)),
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
