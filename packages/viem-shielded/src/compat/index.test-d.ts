import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Hex,
  type HttpTransport,
  http,
  type PublicClient,
  parseAbi,
  type Transport,
  type WalletClient,
} from 'viem'
import type { PrivateKeyAccount } from 'viem/accounts'
import { expectTypeOf } from 'vitest'
import type * as main from '../index.js'
import {
  buildTxSeismicMetadata,
  type CallClient,
  checkFaucet,
  createShieldedPublicClient,
  createShieldedWalletClient,
  type GetSeismicClientsParameters,
  getExplorerUrl,
  getKey,
  getPlaintextCalldata,
  getShieldedContract,
  rng,
  type ShieldedContract,
  type ShieldedPublicClient,
  type ShieldedWalletClient,
  type ShieldedWriteContractDebugResult,
  sanvil,
  seismicTestnet,
  serializeSeismicTransaction,
  shieldedWriteContract,
  signedReadContract,
  src20PublicActions,
  src20WalletActions,
} from './index.js'

// Each block is written as an app on seismic-viem writes it.

declare const account: PrivateKeyAccount
declare const address: Address
declare const untypedAbi: Abi
const abi = parseAbi(['function look() view returns (uint256)', 'function add(uint256 amount)'])
const accept = <type>(value: type) => value

const publicClient = createShieldedPublicClient({ chain: sanvil, transport: http() })
const client = await createShieldedWalletClient({
  chain: sanvil,
  transport: http(),
  account,
  publicClient,
})

// Clients, with no type arguments and with each of them.
accept<Chain>(seismicTestnet)
accept<ShieldedWalletClient>(client)
accept<ShieldedWalletClient<Transport, Chain, Account>>(client)
accept<ShieldedWalletClient<Transport, Chain | undefined, Account, undefined>>(client)
accept<ShieldedWalletClient<HttpTransport, typeof sanvil, PrivateKeyAccount>>(client)
accept<ShieldedPublicClient>(publicClient)
accept<ShieldedPublicClient<Transport, Chain, undefined, undefined>>(publicClient)
accept<CallClient>(publicClient)
accept<WalletClient>(client)
accept<PublicClient>(publicClient)
accept<ShieldedWalletClient>(await createShieldedWalletClient({ transport: http(), account }))
accept<ShieldedWalletClient>(
  await createShieldedWalletClient({ chain: sanvil, transport: http(), privateKey: '0x' }),
)
declare const config: GetSeismicClientsParameters<Transport, Chain, Account>
accept<ShieldedWalletClient>(await createShieldedWalletClient<Transport, Chain, Account>(config))

type Schema = [{ Method: 'app_score'; Parameters: [Address]; ReturnType: number }]
declare const withSchema: ShieldedPublicClient<Transport, Chain, undefined, Schema>
accept<number>(await withSchema.request({ method: 'app_score', params: [address] }))

// A bare client type fits every action.
declare const bare: ShieldedWalletClient
declare const barePublic: ShieldedPublicClient
accept<Pick<WalletClient, 'signMessage' | 'account'>>(bare)
await Promise.all([getKey(bare), rng(barePublic, { numBytes: 4 }), bare.extend(src20WalletActions)])
barePublic.extend(src20PublicActions)
await checkFaucet({ address, publicClient: barePublic, faucetUrl: '' })
await shieldedWriteContract(bare, { abi: untypedAbi, address, functionName: 'add', args: [1] })
await bare.sendShieldedTransaction({ to: address, data: '0x', chain: sanvil, account })
await client.publicRequest({ method: 'seismic_getTeePublicKey' })
await bare.request({ method: 'anvil_mine', params: [1] })
expectTypeOf(
  await signedReadContract(bare, { abi, address, functionName: 'look' }),
).toEqualTypeOf<bigint>()
expectTypeOf(getExplorerUrl()).toEqualTypeOf<string | null>()
const receipt = await bare.waitForTransactionReceipt({ hash: '0x' })
accept<boolean>(receipt.type === '0x4a')

// What the hooks give fits too.
declare const fromHook: {
  wallet: main.ShieldedWalletClient
  public: main.ShieldedPublicClient
  contract: main.ShieldedContract<typeof abi>
}
accept<ShieldedWalletClient>(fromHook.wallet)
accept<ShieldedWalletClient<Transport, Chain, Account>>(fromHook.wallet)
accept<ShieldedPublicClient>(fromHook.public)
accept<ShieldedContract<Transport, Address, typeof abi>>(fromHook.contract)

// Contracts.
type Typed = ShieldedContract<Transport, Address, typeof abi, Chain, Account, ShieldedWalletClient>
const contract = getShieldedContract({ abi, address, client: bare })
expectTypeOf(await accept<Typed>(contract).read.look()).toEqualTypeOf<bigint>()
accept<ShieldedWriteContractDebugResult<Chain, Account>>(await contract.dwrite.add([1n]))
accept<Hex>((await contract.dwrite.add([1n])).plaintextTx.data)
getPlaintextCalldata({ abi, address, functionName: 'add', args: [1n], account, chain: sanvil })
await contract.simulate.add([1n])
// @ts-expect-error: the ABI still checks arguments.
await accept<Typed>(contract).write.add(['one'])
const untyped = getShieldedContract({
  abi: untypedAbi,
  address,
  client: { public: barePublic, wallet: bare },
})
accept<ShieldedContract>(untyped)
accept<ReturnType<typeof getShieldedContract>>(untyped)

// A request that is sealed by hand.
const metadata = await buildTxSeismicMetadata(bare, { account, to: address, blocksWindow: 50n })
const data: Hex = await bare.encrypt('0x', metadata)
serializeSeismicTransaction({
  type: 'seismic',
  ...metadata.legacyFields,
  ...metadata.seismicElements,
  data,
  gas: 1n,
  gasPrice: 1n,
})
