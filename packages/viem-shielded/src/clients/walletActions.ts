import type { Hash, Hex, TransactionReceipt } from 'viem'
import type { DeployContractParameters } from '../actions/contract/deployContract.js'
import { deployContract } from '../actions/contract/deployContract.js'
import { dwriteContract } from '../actions/contract/dwriteContract.js'
import { estimateContractGas } from '../actions/contract/estimateContractGas.js'
import { getRevertReason } from '../actions/contract/getRevertReason.js'
import { readContract } from '../actions/contract/readContract.js'
import {
  type SimulateContractReturnType,
  simulateContract,
} from '../actions/contract/simulateContract.js'
import { twriteContract } from '../actions/contract/twriteContract.js'
import type {
  ReadContractParameters,
  ReadContractReturnType,
  TwriteContractParameters,
  WriteContractParameters,
} from '../actions/contract/types.js'
import { writeContract } from '../actions/contract/writeContract.js'
import {
  type DebugWriteReturnType,
  debugSendShieldedTransaction,
} from '../actions/wallet/debugSendShieldedTransaction.js'
import { decryptTransaction } from '../actions/wallet/decryptTransaction.js'
import { estimateShieldedGas } from '../actions/wallet/estimateShieldedGas.js'
import { prepareShieldedTransaction } from '../actions/wallet/prepareShieldedTransaction.js'
import { sendShieldedTransaction } from '../actions/wallet/sendShieldedTransaction.js'
import { sendTransaction } from '../actions/wallet/sendTransaction.js'
import { signedCall } from '../actions/wallet/signedCall.js'
import { withReceipt } from '../actions/wallet/withReceipt.js'
import type { SecurityParameters, SessionClient } from '../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Reading, Writing } from '../protocol/abi/types.js'
import { deposit } from '../seismic/deposit/deposit.js'
import { decrypt } from '../seismic/encryption/decrypt.js'
import { encrypt } from '../seismic/encryption/encrypt.js'
import { getEncryptionPublicKey } from '../seismic/encryption/getEncryptionPublicKey.js'
import { getKeys } from '../seismic/encryption/getKeys.js'
import { watchSRC20Events } from '../seismic/token/watchSRC20Events.js'
import { type Bound, bind } from './bind.js'

const actions = {
  decryptTransaction,
  getRevertReason,
  watchSRC20Events,
  deposit,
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
export type ShieldedWalletActions = Bound<typeof actions> & {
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
    readContract,
    sreadContract: readContract,
    writeContract,
    swriteContract: writeContract,
    writeContractSync: withReceipt(writeContract),
    dwriteContract,
    estimateContractGas,
    simulateContract,
    twriteContract,
    deployContract,
  })
}
