import type { PlainAbi } from '@shieldkit/viem-shielded'
import { appendArguments } from '@shieldkit/viem-shielded/internal'
import {
  type Abi,
  type Account,
  type Address,
  type BaseError,
  type Client,
  type ContractConstructorArgs,
  createClient,
  custom,
  getAddress,
  type Hex,
  http,
} from 'viem'
import { call, getAddresses, sendTransaction, waitForTransactionReceipt } from 'viem/actions'
import { DevnodeError } from '../errors.js'
import { type Artifact, readBytecode, readConstructorInputs } from './artifact.js'
import { sendWithMaxGas } from './sendWithMaxGas.js'

/** A dev node, a viem client, any other EIP-1193 provider, or an HTTP URL. */
type Target = string | { request(request: never): Promise<unknown> }

export type DeployArtifactOptions<abi extends Abi | readonly unknown[] = Abi> = {
  /** They are public, shielded types too: a deployment is never encrypted. */
  args?: (abi extends Abi ? ContractConstructorArgs<PlainAbi<abi>> : readonly unknown[]) | undefined
  value?: bigint | undefined
  /** @default the client's account, or else the node's first */
  from?: Address | Account | undefined
  /** Addresses of deployed libraries, by `Name` or `File.sol:Name`. */
  libraries?: Record<string, Address> | undefined
}

/** Spread it into `getShieldedContract`. */
export type Deployment<abi = Abi> = { address: Address; abi: abi; hash: Hex }

function encodeDeployment(artifact: Artifact, code: Hex, args: readonly unknown[]): Hex {
  const inputs = readConstructorInputs(artifact)
  try {
    return appendArguments(code, inputs, args)
  } catch (error) {
    const wanted = inputs.map(({ type, name }) => `${type} ${name ?? ''}`.trim()).join(', ')
    const detail = args.length === inputs.length ? ` ${(error as BaseError).shortMessage}` : ''
    throw new DevnodeError(
      `Invalid args: the ${args.length} given do not fit (${wanted}).${detail}`,
    )
  }
}

/** Receipts hold no reason, so the creation is run again as an unsigned call. */
async function explainFailure(client: Client, data: Hex, hash: Hex): Promise<never> {
  const reason = await call(client, { data }).then(
    () => '',
    (error: BaseError) => ` Run again as the zero address, with no value: ${error.details}.`,
  )
  throw new DevnodeError(`The deployment failed in transaction ${hash}.${reason}`)
}

/**
 * Deploys a compiled contract, and waits until it is mined.
 *
 * @example
 * const { address } = await deployArtifact(devnode, { abi, bytecode }, { args: [3n, 0n] })
 * await deployArtifact('http://127.0.0.1:8545', JSON.parse(sforgeJson))
 */
export async function deployArtifact<const abi extends Abi | readonly unknown[]>(
  target: Target,
  artifact: Artifact<abi>,
  options: DeployArtifactOptions<NoInfer<abi>> = {},
): Promise<Deployment<abi>> {
  const { args = [], value = 0n, libraries = {} } = options
  const code = readBytecode(artifact, libraries)
  const data = encodeDeployment(artifact, code, args as readonly unknown[])
  const transport = typeof target === 'string' ? http(target) : custom(target, { retryCount: 0 })
  const client = createClient({ transport, pollingInterval: 100 })
  const account = options.from ?? (target as Client).account ?? (await getAddresses(client))[0]
  if (!account) throw new DevnodeError('This node holds no accounts. Pass a viem account as from.')
  const isLocal = typeof account === 'object' && account.type === 'local'
  const hash = isLocal
    ? await sendWithMaxGas(client, { account, data, value })
    : await sendTransaction(client, { account, chain: null, data, value })
  const { status, contractAddress } = await waitForTransactionReceipt(client, { hash })
  if (status !== 'success' || !contractAddress) return explainFailure(client, data, hash)
  return { address: getAddress(contractAddress), abi: artifact.abi, hash }
}
