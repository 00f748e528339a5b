import type { DevnodeOptions } from '@shieldkit/devnode'
import type {
  PlainAbi,
  ShieldedContract,
  ShieldedNetwork,
  ShieldedPublicClient,
} from '@shieldkit/viem-shielded'
import type { Address, Chain, Client, ContractConstructorArgs, Hash } from 'viem'

type AnyAbi = readonly unknown[]

/** A compiled contract. */
export type Artifact = {
  abi: AnyAbi
  bytecode: string
  /** The libraries that the bytecode calls, by file and then by name. */
  linkReferences?: { bytecode: Record<string, Record<string, unknown>> } | undefined
}

export type Artifacts = Record<string, Artifact>

/** The generated code adds the project's artifacts here, which is what types `deploy`. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be extended from outside
export interface Register {}

type Compiled = Register extends { artifacts: infer artifacts } ? artifacts : Artifacts
type AbiOf<name extends keyof Compiled> = Compiled[name] extends { abi: infer abi extends AnyAbi }
  ? abi
  : AnyAbi

/** A contract in the `deploy` function. Its writes are encrypted, and resolve once mined. */
export type DeployedContract<abi extends AnyAbi = AnyAbi> = Pick<
  ShieldedContract<abi>,
  'abi' | 'address' | 'read' | 'tread' | 'write'
> & {
  /** As `write`, but not sent again when its arguments change. Use it for a random secret. */
  writeOnce: ShieldedContract<abi>['write']
}

export type DeployOptions = {
  /**
   * Tells this deployment from others of the same contract, wherever it moves in the function. To
   * give an id to a contract that is deployed already, use the name that it is returned under.
   */
  id?: string | undefined
  /** Native funds for the constructor. */
  value?: bigint | undefined
  /** Keeps the deployment when only its arguments change, as a deadline from the clock does. */
  once?: boolean | undefined
}

type DeployArguments<args> = readonly [] extends args
  ? [args?: args | undefined, options?: DeployOptions | undefined]
  : [args: args, options?: DeployOptions | undefined]

/** What the `deploy` function works with. A transaction that an earlier run sent is skipped. */
export type DeployContext = {
  /** Deploys a compiled contract, and the libraries that it needs. Its arguments are public. */
  deploy<name extends keyof Compiled & string>(
    name: name,
    ...rest: DeployArguments<ContractConstructorArgs<PlainAbi<AbiOf<name>>>>
  ): Promise<DeployedContract<AbiOf<name>>>
  /** A contract that is on the chain already, by its compiled name or its ABI. */
  getContract<name extends keyof Compiled & string>(
    name: name,
    address: Address,
  ): DeployedContract<AbiOf<name>>
  getContract<const abi extends AnyAbi>(abi: abi, address: Address): DeployedContract<abi>
  /** Sends native funds. */
  send(parameters: { to: Address; value: bigint }): Promise<Hash>
  /** The deployer. */
  account: Address
  /** For public reads with actions, as in `getBlock(client)`. */
  client: Client
  /** The same client with every public action as a method. It makes a `browser` build heavier. */
  getPublicClient(): Promise<ShieldedPublicClient>
  /** `isDev` is true on a chain that Shieldkit started: in development, a test or the browser. */
  network: { name: string; chain: Chain; isDev: boolean }
}

/** Contracts by the names that the app imports them under. */
export type Contracts = Record<
  string,
  {
    abi: AnyAbi
    address: Address
    /** Where event hooks start. It is filled in for a contract that `deploy` made. */
    blockCreated?: number | undefined
  }
>

export type DeployFunction = (context: DeployContext) => Promise<Contracts>

/** A network that `shieldkit deploy` can reach. */
export type RemoteNetwork = {
  /** Its `rpcUrls` go into the app, where every visitor can read them. */
  chain: Chain & { shieldedNetwork?: ShieldedNetwork | undefined }
  /** The URL to deploy through, if it is not the chain's. It stays out of generated files. */
  rpcUrl?: string | undefined
  /**
   * A module whose default export is the chain's `shieldedNetwork` in the app. It is needed only
   * for a network or a storage of your own, which can't be copied into generated code.
   */
  shieldedNetworkFile?: string | undefined
}

/** A dev node that `shieldkit dev` starts. */
export type DevNetwork = {
  devnode: DevnodeOptions
  /** @default 8545, and the next port for each further node */
  port?: number | undefined
}

/** The default export of `shieldkit.config.ts`. Paths start from that file's folder. */
export type Config = {
  /**
   * The folders or files to compile, or `'foundry.toml'` to build as that file says.
   * @default 'contracts', or 'foundry.toml' where that file exists and the folder does not
   */
  contracts?: string | readonly string[] | undefined
  /** The folder for generated code. @default 'generated' */
  out?: string | undefined
  /** solc's optimiser. `true` tunes it for 200 runs. @default false */
  optimizer?: boolean | { runs: number } | undefined
  /** With no dev node among them, one named `dev` is added. */
  networks?: Record<string, RemoteNetwork | DevNetwork> | undefined
  /** Deploys and seeds the contracts, and returns those that the app uses. */
  deploy: DeployFunction
}
