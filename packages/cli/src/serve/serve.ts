import { existsSync, realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { listenWith, takeLock } from '@shieldkit/devnode/internal'
import { loadProject } from '../config/loadProject.js'
import type { Project } from '../config/resolveConfig.js'
import { printCautions } from '../deploy/deployRemote.js'
import { startApp } from '../dev/startApp.js'
import { compile } from '../project/compile.js'
import { generate, generateTypes, getDevLockPath } from '../project/generate.js'
import { openRecordFile } from '../project/recordFile.js'
import { type Deployment, toAddresses } from '../project/sources.js'
import { CliError } from '../runtime/errors.js'
import { showPath } from '../utils/files.js'
import { log, warn } from '../utils/log.js'
import { findFreePort, proxyTo, waitForPort } from './appServer.js'
import { openDataFolder } from './dataFolder.js'
import { checkFolder, planApp } from './planApp.js'
import { healthPath, Site } from './site.js'
import { deployTo, type ServedChain, startChain } from './startChain.js'
import { serveFiles } from './staticFiles.js'

export type ServeFlags = {
  port?: number
  host: string
  data?: string
  static?: string
  build?: string | false
  trustProxy?: true
  maxChainSize?: number
  reset?: true
  resend?: string[]
  keep?: string[]
}

/** What must be undone when the command ends, in the order in which it was done. */
export type Cleanups = (() => Promise<void> | void)[]

/** How long the requests that have arrived get to finish, once the command is told to stop. */
const graceMs = 2000

function readPort(): number {
  const text = process.env.PORT?.trim() || '3000'
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new CliError('PORT must be a number from 0 to 65535.')
}

/** Deploys to each chain, and writes the app's modules. Resolves to whether an address changed. */
async function deployAll(
  project: Project,
  chains: readonly ServedChain[],
  { reset, resend, keep }: ServeFlags,
): Promise<boolean> {
  const listAddresses = () =>
    JSON.stringify(
      chains.map(({ data }) =>
        toAddresses(openRecordFile(data.recordPath).read()?.contracts ?? {}),
      ),
    )
  const before = reset ? undefined : listAddresses()
  printCautions({ usesOwnCompiler: false })
  const artifacts = await compile(project)
  generateTypes(project)
  const deployed: Deployment[] = []
  for (const chain of chains)
    deployed.push(await deployTo(project, chain, { artifacts, reset, resend, keep }))
  const deployments = deployed as [Deployment, ...Deployment[]]
  generate(project, { network: deployments[0].name, artifacts, deployments })
  return before !== listAddresses()
}

function printReady(url: string, chains: readonly ServedChain[], dataFolder: string): void {
  const nodes = chains.map(
    ({ network, chain }) =>
      `  The ${network.name} node is at ${url}${chain.rpcUrls.default.http[0]} (chain ${chain.id}).`,
  )
  const data = `  The keys and the chain are in ${showPath(dataFolder)}. Back that folder up.`
  log(['', ...nodes, data, `  The health check is ${healthPath}.`, '', `  Open ${url}`].join('\n'))
}

/** Runs until the app's own server ends, if it has one. */
export async function serve(
  words: string[],
  flags: ServeFlags,
  cleanups: Cleanups,
): Promise<never> {
  const project = await loadProject()
  const { root } = project
  const { host, port = readPort(), trustProxy = false } = flags
  const dataFolder = flags.data ? resolve(flags.data) : join(root, '.shieldkit-data')
  const plan = planApp(project, { words, folder: flags.static, build: flags.build }, dataFolder)
  warn(
    "This chain has no TEE: its operator can read every secret on it. Tell your site's visitors.",
  )
  const data = openDataFolder(dataFolder)
  cleanups.push(data.close)

  // Listening comes first, so that a port that is taken is found before anything is deployed.
  const site = new Site({ trustProxy })
  const server = await listenWith(site, { host, port, trustProxy, isPublic: true })
  const url = server.url.replace(/\/\/(0\.0\.0\.0|\[::\]):/, '//127.0.0.1:')
  const chains: ServedChain[] = []
  cleanups.push(async () => {
    const closed = Promise.all(chains.map(({ node }) => node.close()))
    await Promise.race([closed, sleep(graceMs)])
    await server.close()
    await closed
  })
  for (const network of project.devNetworks)
    chains.push(await startChain(network, data.open(network), flags.maxChainSize))

  // While this is held, a `shieldkit build` in the app's build script leaves the addresses alone.
  const releaseCode = takeLock(
    getDevLockPath(project),
    (pid) =>
      new CliError(
        `Process ${pid}, a shieldkit dev or serve, is using the generated code. Stop it.`,
      ),
  )
  const hasMoved = await deployAll(project, chains, flags)
  for (const { path, node } of chains) site.nodes.set(path, node.handler)
  const env = { SHIELDKIT_ORIGIN: url }
  if (plan.build) {
    const build = startApp(plan.build, root, '', env)
    cleanups.push(build.stop)
    if ((await build.exitCode) !== 0)
      throw new CliError(`${plan.build.join(' ')} failed, for the reason above.`)
  } else if (hasMoved && flags.build === false)
    warn(
      'Warning: the contracts have new addresses, and the app was not built. Leave out --no-build.',
    )
  releaseCode()

  let ended = new Promise<never>(() => {})
  if ('folder' in plan) {
    if (!existsSync(plan.folder))
      throw new CliError(
        `There is no folder ${showPath(plan.folder)}. Give --static the built app's folder, or name its server, as in: shieldkit serve -- next start`,
      )
    // The build may have made the folder a link.
    checkFolder(project, plan.folder, dataFolder)
    site.app = serveFiles(realpathSync(plan.folder))
  } else {
    const appPort = await findFreePort()
    const address = { PORT: `${appPort}`, HOST: '127.0.0.1', HOSTNAME: '127.0.0.1' }
    const app = startApp(plan.command, root, '', { ...env, ...address })
    cleanups.push(app.stop)
    ended = app.exitCode.then((code) => {
      throw new CliError(`The app's server, "${plan.command[0]}", ended with code ${code}.`)
    })
    await Promise.race([waitForPort(appPort), ended])
    site.app = proxyTo(appPort, trustProxy)
  }
  cleanups.push(() => {
    site.app = undefined
  })
  printReady(url, chains, dataFolder)
  return ended
}
