import type { ProjectInfo } from '@shieldkit/explorer/internal'
import { buildContracts } from '@shieldkit/solidity'
import { type Address, http } from 'viem'
import type { Project } from '../config/resolveConfig.js'
import { findNode } from '../deploy/findNode.js'
import { readKey } from '../deploy/readKey.js'
import { nameAccounts } from '../dev/printTransactions.js'
import { findRunningNodes } from '../dev/runningNodes.js'
import { getBuildParameters } from '../project/compile.js'
import { getRecordPath, openRecordFile } from '../project/recordFile.js'
import { isTen, type Target } from '../runtime/connect.js'
import { CliError } from '../runtime/errors.js'
import { getDevChain } from '../runtime/getDevChain.js'

export type NetworkFlags = { as?: string; network?: string; rpcUrl?: string; keystore?: string }

export type Network = Pick<ProjectInfo, 'contracts'> & {
  target: Target
  accounts: ReadonlyMap<string, Address>
  /** It may have to compile. */
  getArtifacts(): Promise<ProjectInfo['artifacts']>
}

const noAccounts = (name: string) =>
  new CliError(
    `${name} offers no dev accounts for --as. Set DEPLOYER_KEY, or pass --keystore FILE.`,
  )

async function findDevNetwork(
  project: Project,
  name: string,
  flags: NetworkFlags,
): Promise<Network> {
  if (flags.rpcUrl)
    throw new CliError('--rpc-url is for a network of the config. Add --network NAME.')
  const { url } = findRunningNodes(project).find((node) => node.name === name) ?? {}
  const response = url
    ? await fetch(`${url}/explorer/project.json`).catch(() => undefined)
    : undefined
  if (!response?.ok)
    throw new CliError(
      '`shieldkit dev` is not running here, or has not deployed yet. Start it, or name a network with --network.',
    )
  const { network, chainId, gasToken, privateKeys, contracts, artifacts } =
    (await response.json()) as ProjectInfo
  const accounts = nameAccounts(privateKeys)
  const { as = '0', keystore } = flags
  if (flags.as !== undefined && accounts.size === 0) throw noAccounts(name)
  const index = [...accounts].findIndex(([name, address], at) =>
    [name, address.toLowerCase(), `${at}`].includes(as.toLowerCase()),
  )
  const privateKey = keystore || accounts.size === 0 ? await readKey(keystore) : privateKeys[index]
  if (!privateKey)
    throw new CliError(
      `--as takes a dev account: its address, its number from 0 to ${accounts.size - 1}, or a name such as alice.`,
    )
  const chain = {
    ...getDevChain({ network, chainId }, url),
    ...(gasToken !== undefined && { gasToken }),
  }
  const target = {
    name,
    chain,
    transport: http(url),
    isTenNode: network === 'ten',
    privateKey,
    isDev: true,
  }
  return { target, accounts, contracts, getArtifacts: async () => artifacts }
}

/** The running dev node, or the network that the flags name, with the account to use there. */
export async function findNetwork(project: Project, flags: NetworkFlags): Promise<Network> {
  const { devNetworks, remoteNetworks } = project
  const name = flags.network ?? devNetworks[0].name
  if (devNetworks.some((each) => each.name === name)) return findDevNetwork(project, name, flags)
  const network = remoteNetworks.get(name)
  if (!network) {
    const names = [...devNetworks.map((each) => each.name), ...remoteNetworks.keys()]
    throw new CliError(`The config has no such network. Choose from ${names.join(', ')}.`)
  }
  if (flags.as !== undefined) throw noAccounts(name)
  const { chain } = network
  const rpcUrl = flags.rpcUrl ?? (network.rpcUrl || chain.rpcUrls.default.http[0])
  if (!rpcUrl) throw new CliError(`${name} has no RPC URL. Set its rpcUrl, or pass --rpc-url.`)
  const privateKey = await readKey(flags.keystore)
  const { chainId, transport, isTenNode } = await findNode(rpcUrl, isTen(chain))
  if (chainId !== chain.id)
    throw new CliError(
      `The node is on chain ${chainId}, but ${name} is chain ${chain.id}. Check the RPC URL.`,
    )
  const record = openRecordFile(getRecordPath(project.root, name)).read()
  return {
    target: { name, chain, transport, isTenNode, privateKey, isDev: false },
    accounts: new Map(),
    contracts: record?.chainId === chain.id ? record.contracts : {},
    async getArtifacts() {
      // Standard output is for the result alone.
      const parameters = { ...getBuildParameters(project), onProgress: undefined }
      return Object.values((await buildContracts(parameters)).contracts)
    },
  }
}
