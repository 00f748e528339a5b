import { resolve } from 'node:path'
import type { Command } from 'commander'
import { loadProject } from '../config/loadProject.js'
import { deployRemote, printCautions } from '../deploy/deployRemote.js'
import { findNode } from '../deploy/findNode.js'
import { readArtifacts } from '../deploy/readArtifacts.js'
import { readKey } from '../deploy/readKey.js'
import { compile } from '../project/compile.js'
import { getRecordPath } from '../project/recordFile.js'
import { isTen } from '../runtime/connect.js'
import { CliError } from '../runtime/errors.js'
import { showPath } from '../utils/files.js'
import { log } from '../utils/log.js'

type Flags = {
  network: string
  rpcUrl?: string
  keystore?: string
  artifacts?: string
  record?: string
  reset?: true
  resend?: string[]
  keep?: string[]
}

export function register(command: Command): void {
  command
    .requiredOption('-n, --network <name>', 'a network of the config')
    .option('--rpc-url <url>', "the node to deploy through (default: the network's own)")
    .option('--keystore <file>', 'take the key from this file, not from DEPLOYER_KEY')
    .option('--artifacts <folder>', "deploy sforge's artifacts, and compile nothing")
    .option('--record <file>', 'keep the record in this file, where builds do not look')
    .option('--reset', 'forget what is recorded, and deploy everything anew')
    .option('--resend <calls...>', 'send these calls again, if a run stops to ask about them')
    .option('--keep <calls...>', 'leave these calls as they are, if a run stops to ask about them')
    .action(deploy)
}

async function deploy(flags: Flags): Promise<void> {
  const project = await loadProject()
  const { network: name, reset, resend, keep } = flags
  const network = project.remoteNetworks.get(name)
  if (!network) {
    const names = [...project.remoteNetworks.keys()].join(', ')
    const advice = names
      ? `Choose from ${names}.`
      : 'Add one, as in networks: { testnet: { chain: seismicTestnet } }.'
    throw new CliError(`The config has no such network to deploy to. ${advice}`)
  }
  const { chain } = network
  const rpcUrl = flags.rpcUrl ?? (network.rpcUrl || chain.rpcUrls.default.http[0])
  if (!rpcUrl) throw new CliError(`${name} has no RPC URL. Set its rpcUrl, or pass --rpc-url.`)

  printCautions({ usesOwnCompiler: !flags.artifacts })
  const privateKey = await readKey(flags.keystore)
  const artifacts = flags.artifacts
    ? readArtifacts(resolve(flags.artifacts))
    : await compile(project, { strict: true })
  const node = await findNode(rpcUrl, isTen(chain))
  if (node.chainId !== chain.id) {
    const devnode = `npx shieldkit-devnode${isTen(chain) ? ' --network ten' : ''} --profile testnet`
    const advice = node.hasFaucet
      ? `To rehearse on a dev node, start it with that id: ${devnode} --chain-id ${chain.id}`
      : 'Check the RPC URL.'
    throw new CliError(
      `The node is on chain ${node.chainId}, but ${name} is chain ${chain.id}. ${advice}`,
    )
  }

  const recordPath = flags.record ? resolve(flags.record) : getRecordPath(project.root, name)
  const parameters = { name, chain, node, privateKey, artifacts, recordPath, reset, resend, keep }
  const contracts = await deployRemote(project, parameters)
  const lines = Object.entries(contracts).map(([key, { address }]) => `  ${key}: ${address}`)
  if (flags.record) return log(['', ...lines].join('\n'))
  log(['', ...lines, '', `Recorded in ${showPath(recordPath)}. Commit that file.`].join('\n'))
  log(`To build the app for this network, set SHIELDKIT_NETWORK=${name}.`)
}
