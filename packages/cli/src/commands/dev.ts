import { resolve } from 'node:path'
import type { DevnodeOptions } from '@shieldkit/devnode'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { loadProject } from '../config/loadProject.js'
import type { Project } from '../config/resolveConfig.js'
import { keepDeployed } from '../dev/keepDeployed.js'
import { printTransactions } from '../dev/printTransactions.js'
import { type Host, resolveHost } from '../dev/resolveHost.js'
import { saveRunningNodes } from '../dev/runningNodes.js'
import { startApp } from '../dev/startApp.js'
import { type DevNode, startDevNode } from '../dev/startDevNode.js'
import { CliError } from '../runtime/errors.js'
import { log, warn } from '../utils/log.js'

type Flags = {
  port?: number
  profile?: DevnodeOptions['profile']
  state?: string
  host?: string | true
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new InvalidArgumentError('Give a number from 0 to 65535.')
}

export function register(command: Command): void {
  command
    .usage('[options] [-- command]')
    .argument('[command...]', "the app's own dev command, such as: next dev")
    .option('-p, --port <port>', "the node's port; 0 picks a free one (default: 8545)", parsePort)
    .addOption(
      new Option('--profile <name>', "follow a real network's rules").choices([
        'testnet',
        'next',
        'sanvil',
      ]),
    )
    .option('--state <file>', 'keep the chain and its deployments from one run to the next')
    .option('--host [address]', 'let other devices on your network, such as a phone, use the node')
    .action(async (words: string[], flags: Flags) => {
      const cleanups: (() => Promise<void>)[] = []
      const interrupted = new Promise<number>((resolve) => {
        for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(0))
      })
      let code: number
      try {
        code = await Promise.race([interrupted, run(words, flags, cleanups)])
      } finally {
        for (const cleanup of cleanups.toReversed()) await cleanup()
      }
      process.exit(code)
    })
}

async function startNodes(
  networks: Project['devNetworks'],
  { port, profile, state }: Flags,
  host: Host | undefined,
  cleanups: (() => Promise<void>)[],
): Promise<DevNode[]> {
  const nodes: DevNode[] = []
  for (const [index, network] of networks.entries()) {
    const wanted = {
      ...network,
      devnode: { ...network.devnode, ...(profile && { profile }) },
      port: port === undefined ? network.port : port && port + index,
    }
    const file = state && resolve(index === 0 ? state : `${state}.${network.name}`)
    const node = await startDevNode(wanted, file, host).catch((error) => {
      if (error.cause?.code !== 'EADDRINUSE') throw error
      throw new CliError(
        `Port ${wanted.port}, for the dev node, is in use. Stop the program that has it, or choose another: shieldkit dev --port ${wanted.port + 10}`,
      )
    })
    cleanups.push(node.close)
    nodes.push(node)
    log(`The ${network.name} node is at ${node.rpcUrl} (chain ${node.target.chain.id}).`)
  }
  return nodes
}

/** Resolves to the app's exit code, if there is an app and it ends. */
async function run(
  words: string[],
  flags: Flags,
  cleanups: (() => Promise<void>)[],
): Promise<number> {
  const project = await loadProject()
  const host = flags.host === undefined ? undefined : resolveHost(flags.host)
  if (host)
    warn(
      'With --host, anyone who can reach this machine can use the dev node, act as any account and read every secret on it. Use it only on a network that you trust.',
    )
  const nodes = await startNodes(project.devNetworks, flags, host, cleanups)
  log('Compiling and deploying…')
  const { ready } = keepDeployed(project, nodes)
  for (const node of nodes)
    cleanups.push(printTransactions(node, nodes.length > 1 ? `[${node.target.name}] ` : ''))
  await ready
  saveRunningNodes(project, nodes)
  for (const { url } of nodes) log(`The explorer is at ${url}/explorer`)

  const tip = 'Save a contract to redeploy it. Ctrl-C stops everything.'
  const [program, ...args] = words
  if (!program) {
    log(tip)
    return new Promise(() => {})
  }
  const app = startApp([program, ...args], project.root, host?.address)
  cleanups.push(app.stop)
  void app.url.then((url) => {
    const onPhone = host && url.replace(/\/\/(\[::1\]|[^:]+)/, `//${host.address}`)
    log(`\n  ${tip}\n${onPhone ? `\n  On another device, open ${onPhone}` : ''}\n  Open ${url}`)
  })
  return app.exitCode
}
