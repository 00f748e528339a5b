import {
  createShieldedWalletClient,
  type PlainAbi,
  type ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import {
  type Address,
  type Chain,
  type ContractConstructorArgs,
  concat,
  type Hex,
  keccak256,
  type TransactionReceipt,
  type Transport,
} from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { waitForTransactionReceipt } from 'viem/actions'
import { games } from '../games/registry'
import type { NetworkName } from './networks'
import type { Addresses } from './settings'

/** The compiled contents of `contracts/`, by contract name. */
export type Artifacts = typeof import('../../generated')

/** What a game deploys itself with. */
export type Deployer = {
  artifacts: Artifacts
  client: ShieldedWalletClient
  /** Deploys a contract from `contracts/` and resolves to its address. */
  deploy<name extends keyof Artifacts>(
    name: name,
    args: ContractConstructorArgs<PlainAbi<Artifacts[name]['abi']>>,
  ): Promise<Address>
  /** Waits until a transaction is mined, and throws if it reverted. */
  confirm(hash: Hex): Promise<TransactionReceipt>
}

type DeployParameters = { artifacts: Artifacts; chain: Chain; transport: Transport; key: Hex }

/** Deploys every game of one network. */
export async function deployGames(
  network: NetworkName,
  parameters: DeployParameters,
): Promise<Addresses> {
  const deployer = await createDeployer(parameters)
  const addresses: Addresses = {}
  for (const game of games) {
    if (game.network === network) addresses[game.slug] = await game.deploy(deployer)
  }
  return addresses
}

/** Changes whenever any contract's code does. */
export function fingerprint(artifacts: Artifacts): Hex {
  return keccak256(concat(Object.values(artifacts).map(({ bytecode }) => bytecode)))
}

async function createDeployer(parameters: DeployParameters): Promise<Deployer> {
  const { artifacts, chain, transport, key } = parameters
  const account = privateKeyToAccount(key)
  const client = await createShieldedWalletClient({
    account,
    chain,
    transport,
    pollingInterval: 200,
  })

  async function confirm(hash: Hex): Promise<TransactionReceipt> {
    const receipt = await waitForTransactionReceipt(client, { hash })
    if (receipt.status !== 'success') throw new Error(`Transaction ${hash} reverted.`)
    return receipt
  }

  async function deploy(name: keyof Artifacts, args: unknown): Promise<Address> {
    const { abi, bytecode }: { abi: readonly unknown[]; bytecode: Hex } = artifacts[name]
    const hash = await client.deployContract({ abi, bytecode, args: args as unknown[] })
    const { contractAddress } = await confirm(hash)
    if (!contractAddress) throw new Error(`Deploying ${name} created no contract.`)
    return contractAddress
  }

  return { artifacts, client, confirm, deploy }
}
