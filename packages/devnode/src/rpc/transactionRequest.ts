import type { Authorization } from '@shieldkit/evm/internal'
import { type AccessList, type Address, type Hex, numberToHex } from 'viem'
import { refuse } from '../errors.js'
import {
  checkTransactionSize,
  expected,
  optional,
  readAddress,
  readBytes,
  readHash,
  readList,
  readNumber,
  readQuantity,
  readRecord,
} from './params.js'

/** The object that `eth_call` and `eth_sendTransaction` take. */
export type TransactionRequest = {
  to: Address | null
  data: Hex
  from?: Address | undefined
  type?: number | undefined
  chainId?: number | undefined
  nonce?: number | undefined
  value?: bigint | undefined
  gas?: bigint | undefined
  gasPrice?: bigint | undefined
  maxFeePerGas?: bigint | undefined
  maxPriorityFeePerGas?: bigint | undefined
  accessList?: AccessList | undefined
  authorizationList?: readonly Authorization[] | undefined
}

const readGas = (value: unknown, name: string) => readQuantity(value, name, 64)
const readFee = (value: unknown, name: string) => readQuantity(value, name, 128)

function readAccessList(value: unknown, name: string): AccessList {
  return readList(value, name).map((item) => {
    const { address, storageKeys } = readRecord(item, `${name} item`)
    return {
      address: readAddress(address, `${name} address`),
      storageKeys: readList(storageKeys, 'storageKeys').map((key) => readHash(key, 'storage key')),
    }
  })
}

function readAuthorizations(value: unknown, name: string): Authorization[] {
  return readList(value, name).map((item) => {
    const fields = readRecord(item, 'authorization')
    const word = (field: string) =>
      numberToHex(readQuantity(fields[field] ?? 0, `authorization ${field}`), { size: 32 })
    return {
      chainId: readNumber(fields.chainId, 'authorization chainId'),
      address: readAddress(fields.address, 'authorization address'),
      nonce: readNumber(fields.nonce, 'authorization nonce'),
      yParity: readNumber(fields.yParity ?? 0, 'authorization yParity', 8),
      r: word('r'),
      s: word('s'),
    }
  })
}

export function readTransactionRequest(parameter: unknown): TransactionRequest {
  const fields = readRecord(parameter, 'transaction')
  const type = optional(readNumber, fields.type, 'type')
  if (type === 3 || fields.blobs != null || fields.blobVersionedHashes != null)
    refuse('blob transactions (EIP-4844, type 0x03) are not supported')
  const input = optional(readBytes, fields.input, 'input')
  const data = optional(readBytes, fields.data, 'data') ?? input ?? '0x'
  if (input && input !== data) expected('transaction', 'data and input to be the same')
  checkTransactionSize(data)
  return {
    type,
    data,
    from: optional(readAddress, fields.from, 'from'),
    to: optional(readAddress, fields.to, 'to') ?? null,
    chainId: optional(readNumber, fields.chainId, 'chainId'),
    nonce: optional(readNumber, fields.nonce, 'nonce'),
    value: optional(readQuantity, fields.value, 'value'),
    gas: optional(readGas, fields.gas, 'gas'),
    gasPrice: optional(readFee, fields.gasPrice, 'gasPrice'),
    maxFeePerGas: optional(readFee, fields.maxFeePerGas, 'maxFeePerGas'),
    maxPriorityFeePerGas: optional(readFee, fields.maxPriorityFeePerGas, 'maxPriorityFeePerGas'),
    accessList: optional(readAccessList, fields.accessList, 'accessList'),
    authorizationList: optional(readAuthorizations, fields.authorizationList, 'authorizationList'),
  }
}
