// The names that an `@example` block can use without declaring them, beside our own exports.
import type { Devnode } from '@shieldkit/devnode'
import type {
  DepositData,
  devnet,
  ShieldedPublicClient,
  ShieldedWalletClient,
  signBalanceRead,
} from '@shieldkit/viem-shielded'
import type { SeismicSignature, SeismicTransaction } from '@shieldkit/viem-shielded/protocol'
import type { QueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address, Hex, LocalAccount, ParseAbi, Transport } from 'viem'
import type { Config } from 'wagmi'

export { connectorsForWallets } from '@rainbow-me/rainbowkit'
export { dehydrate, QueryClientProvider, useSuspenseQuery } from '@tanstack/react-query'
export { render } from '@testing-library/react'
export {
  type ContractFunctionArgs,
  createPublicClient,
  createWalletClient,
  custom,
  http,
  parseEther,
  stringToBytes,
} from 'viem'
export { generatePrivateKey } from 'viem/accounts'
export { createConfig, WagmiProvider } from 'wagmi'

type Input<name, type> = { name: name; type: type }

export declare const abi: readonly [
  {
    type: 'constructor'
    stateMutability: 'nonpayable'
    inputs: readonly [Input<'strength', 'uint256'>, Input<'kernel', 'suint256'>]
  },
  {
    type: 'function'
    name: 'shake'
    stateMutability: 'nonpayable'
    inputs: readonly [Input<'amount', 'suint256'>]
    outputs: readonly []
  },
  ...ParseAbi<
    [
      'function hit()',
      'function look() view returns (uint256)',
      'function round() view returns (uint256)',
      'function getShellStrength() view returns (uint256)',
      'event Flipped(address indexed player, bool won)',
    ]
  >,
]
export declare const contracts: {
  walnut: { abi: typeof abi; bytecode: Hex; args: [bigint, bigint] }
}

export declare const client: ShieldedWalletClient
export declare const walletClient: ShieldedWalletClient
export declare const publicClient: ShieldedPublicClient
export declare const devnode: Devnode
export declare const account: LocalAccount
export declare const chain: typeof devnet
export declare const transport: Transport
export declare const url: string

export declare const address: Address
export declare const to: Address
export declare const sender: Address
export declare const spender: Address
export declare const bytecode: Hex
export declare const calldata: Hex
export declare const data: Hex
export declare const hash: Hex
export declare const txHash: Hex
export declare const key: Hex
export declare const aliceKey: Hex
export declare const bobKey: Hex
export declare const privateKeys: Hex[]

export declare const config: Config
export declare const queryClient: QueryClient
export declare const children: ReactNode
export declare function App(): ReactNode
export declare function Walnut(props: { address: Address }): ReactNode

export declare const owner: ShieldedWalletClient
export declare const anyone: ShieldedWalletClient
export declare const balanceRead: Awaited<ReturnType<typeof signBalanceRead>>
export declare const depositData: DepositData
export declare const depositDataRoot: Hex
export declare const onTransfer: (event: unknown) => void
export declare const calls: unknown[]

export declare const transaction: SeismicTransaction
export declare const signature: SeismicSignature
export declare const raw: Hex
export declare const requestKey: Hex
export declare const clientKey: Hex
export declare const networkPublicKey: Hex
export declare const enclavePublicKey: Uint8Array
export declare const viewingKeySecret: Uint8Array
export declare const sealed: Uint8Array
export declare const json: string
export declare const sforgeJson: string
export declare const params: unknown[]
