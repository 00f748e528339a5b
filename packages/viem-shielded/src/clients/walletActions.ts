import type { Hash, Hex, TransactionReceipt } from 'viem'
import type { AnyAbi, FunctionArgs, FunctionName, Reading, Writing } from '../abi/types.js'
import type { DeployContractParameters } from '../actions/contract/deployContract.js'
import { readContract } from '../actions/contract/readContract.js'
import {
  estimateContractGas,
  type SimulateContractReturnType,
  simulateContract,
} from '../actions/contract/simulateContract.js'
import type {
  ReadContractParameters,
  ReadContractReturnType,
  TwriteContractParameters,
  WriteContractParameters,
} from '../actions/contract/types.js'
import { dwriteContract, twriteContract, writeContract } from '../actions/contract/writeContract.js'
import { decrypt, encrypt, getEncryptionPublicKey, getKeys } from '../actions/wallet/encryption.js'
import {
  type DebugWriteReturnType,
  debugSendShieldedTransaction,
  prepareShieldedTransaction,
  sendShieldedTransaction,
} from '../actions/wallet/sendShieldedTransaction.js'
import { sendTransaction } from '../actions/wallet/sendTransaction.js'
import { estimateShieldedGas, signedCall } from '../actions/wallet/signedCall.js'
import { withReceipt } from '../actions/wallet/withReceipt.js'
import type { SecurityParameters } from '../networks/types.js'
import { type Bound, bind } from './bind.js'
import { defer } from './defer.js'
import type { SessionClient } from './types.js'

const deferred = /* @__PURE__ */ defer(
  'decryptTransaction',
  'getRevertReason',
  'watchSRC20Events',
  'deposit',
)

const actions = {
  sendTransaction,
  sendTransactionSync: /* @__PURE__ */ withReceipt(sendTransaction),
  sendShieldedTransaction,
  debugSendShieldedTransaction,
  prepareShieldedTransaction,
  signedCall,
  estimateShieldedGas,
  /** The AES key that seals the client's requests. */
  getEncryption: (client: SessionClient): Hex => getKeys(client).requestKey,
  getEncryptionPublicKey,
  encrypt,
  decrypt,
}

type Read = <
  const abi extends AnyAbi,
  name extends FunctionName<abi, Reading>,
  const args extends FunctionArgs<abi, Reading, name>,
>(
  parameters: ReadContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
) => Promise<ReadContractReturnType<abi, name, args>>

type Write<result> = <
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  parameters: WriteContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
) => Promise<result>

/** What a wallet client adds to viem's. Each is documented on the function of the same name. */
export type ShieldedWalletActions = Bound<typeof actions & typeof deferred> & {
  readContract: Read
  sreadContract: Read
  writeContract: Write<Hash>
  swriteContract: Write<Hash>
  writeContractSync: Write<TransactionReceipt>
  dwriteContract: Write<DebugWriteReturnType>
  estimateContractGas: Write<bigint>
  simulateContract<
    const abi extends AnyAbi,
    name extends FunctionName<abi, Writing>,
    const args extends FunctionArgs<abi, Writing, name>,
  >(
    parameters: WriteContractParameters<abi, name, args>,
    security?: SecurityParameters | undefined,
  ): Promise<SimulateContractReturnType<abi, name, args>>
  twriteContract<
    const abi extends AnyAbi,
    name extends FunctionName<abi, Writing>,
    const args extends FunctionArgs<abi, Writing, name>,
  >(parameters: TwriteContractParameters<abi, name, args>): Promise<Hash>
  deployContract<const abi extends AnyAbi>(parameters: DeployContractParameters<abi>): Promise<Hash>
}

export function shieldedWalletActions(client: SessionClient): ShieldedWalletActions {
  return bind<ShieldedWalletActions>(client, {
    ...actions,
    ...deferred,
    readContract,
    sreadContract: readContract,
    writeContract,
    swriteContract: writeContract,
    writeContractSync: withReceipt(writeContract),
    dwriteContract,
    estimateContractGas,
    simulateContract,
    twriteContract,
    ...defer('deployContract'),
  })
}
