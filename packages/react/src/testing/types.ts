import type { createDevnode } from '@shieldkit/devnode'
import type {
  PlainAbi,
  PlayAccount,
  PlayAccountOptions,
  ShieldedPublicClient,
  ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import type { QueryClient } from '@tanstack/react-query'
import type { ReactElement, ReactNode } from 'react'
import type { Abi, Address, Chain, ContractConstructorArgs, Hex } from 'viem'
import type { Config } from 'wagmi'
import type { ShieldedWalletOptions } from '../provider/types.js'
import type { HeldPrompt } from '../utils/createPrompts.js'

export type Deployment<abi extends Abi | readonly unknown[] = Abi | readonly unknown[]> = {
  abi: abi
  bytecode: Hex
  args?: ContractConstructorArgs<PlainAbi<abi>> | undefined
  value?: bigint | undefined
  /** The index of the deploying account. Defaults to 0. */
  account?: number | undefined
}

export type Deployments = Record<string, Deployment>

/** Ready to be spread into a hook's parameters. */
export type DeployedContract<abi = Abi> = { address: Address; abi: abi }

export type TestChainOptions<contracts extends Deployments = Deployments> = {
  /** Deployed in order, before `setup`. */
  contracts?: contracts | undefined
  /** Runs before the wallet connects. What it returns becomes the chain's `setupResult`. */
  setup?: ((chain: TestChain<NoInfer<contracts>>) => unknown) | undefined
  /** The index of the connected account. Defaults to 0. */
  account?: number | undefined
  /** Defaults to `'connected'`. A locked wallet leaves the app connecting until `connect()`. */
  wallet?: 'connected' | 'disconnected' | 'wrong-chain' | 'locked' | undefined
  /** Whether the wallet prompts as an extension does, or signs silently as the burner does. */
  prompts?: boolean | undefined
  /**
   * Starts the app in the account's play account, with no prompt. By default it has an allowance of
   * 1, and plays with every contract of `contracts`, `deploy` and `deployContracts`. A `signIn`
   * whose address is `undefined` stands for the first of those.
   */
  playAccount?: boolean | Partial<PlayAccountOptions> | undefined
  /** Defaults to `devnet`. */
  chain?: Chain | undefined
  /** Options for `createDevnode`, such as `profile`. `network` and `chainId` default to the chain's. */
  devnode?: Parameters<typeof createDevnode>[0]
  /** The `options` of `ShieldedWalletProvider`. */
  providerOptions?: ShieldedWalletOptions | undefined
}

export type TestChain<contracts extends Deployments = Deployments, setupResult = unknown> = {
  /** The wagmi, TanStack Query and Shieldkit providers. */
  wrapper(props: { children?: ReactNode }): ReactElement
  /**
   * The providers of another app on this chain, with a wallet and a cache of its own and the account
   * `index` connected. So several players can be mounted at once.
   */
  wrapperFor(index: number): (props: { children?: ReactNode }) => ReactElement
  /** Moves the chain's clock on, and mines a block. */
  increaseTime(seconds: number): Promise<void>
  /** What the option `setup` returned. */
  setupResult: setupResult
  /** The funded accounts, all held by the wallet. */
  accounts: readonly [Address, Address, ...Address[]]
  contracts: { [name in keyof contracts]: DeployedContract<contracts[name]['abi']> }
  deploy<const abi extends Abi | readonly unknown[]>(
    deployment: Deployment<abi>,
  ): Promise<DeployedContract<abi>>
  /** Adds contracts that were deployed some other way to `contracts`, and to the play account's. */
  addContracts(contracts: Record<string, DeployedContract<readonly unknown[]>>): void
  /** A silent client apart from the app's wallet, for set-up and for other players' moves. */
  getWalletClient(account?: number | undefined): Promise<ShieldedWalletClient>
  publicClient: ShieldedPublicClient
  /** The app's play account, if the option `playAccount` started one. */
  playAccount: PlayAccount | undefined

  switchAccount(account: number): Promise<void>
  /** Connects the wallet, on the right chain. */
  connect(): Promise<void>
  disconnect(): Promise<void>
  /** How many signatures the apps have asked their wallets for. */
  readonly promptCount: number
  rejectNextPrompt(): void
  holdNextPrompt(): HeldPrompt
  /** Makes the app's requests fail as if the node had stopped, or succeed again. */
  setNodeReachable(isReachable: boolean): void

  node: Awaited<ReturnType<typeof createDevnode>>
  config: Config
  queryClient: QueryClient
  close(): Promise<void>
}
