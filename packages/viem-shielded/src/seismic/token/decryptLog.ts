import { gcm } from '@noble/ciphers/aes'
import { type Address, bytesToBigInt, decodeEventLog, type Hash, type Hex, hexToBytes } from 'viem'
import { ShieldedError } from '../../errors/base.js'
import type { MinedLog } from '../../logs/filter.js'
import { src20Events } from './abis.js'

type Decrypted = {
  encryptKeyHash: Hash
  encryptedAmount: Hex
  decryptedAmount: bigint
  transactionHash: Hash
  blockNumber: bigint
  logIndex: number
}

export type DecryptedTransferLog = Decrypted & { eventName: 'Transfer'; from: Address; to: Address }

export type DecryptedApprovalLog = Decrypted & {
  eventName: 'Approval'
  owner: Address
  spender: Address
}

export type DecryptedLog = DecryptedTransferLog | DecryptedApprovalLog

/** A log names the reader's key, but holds no amount that the key opens. */
export class UndecryptableLogError extends ShieldedError {
  transactionHash: Hash
  constructor(transactionHash: Hash) {
    super(
      'UndecryptableLogError',
      `A log of transaction ${transactionHash} can't be decrypted, and was skipped. Check that the contract is an SRC20.`,
    )
    this.transactionHash = transactionHash
  }
}

/** The amount's 32 bytes and the tag. The nonce follows. */
const sealedSize = 48

export function decryptLog(log: MinedLog, aesKey: Hex): DecryptedLog | UndecryptableLogError {
  const { transactionHash } = log
  try {
    const { eventName, args } = decodeEventLog({ abi: src20Events, ...log })
    const bytes = hexToBytes(args.encryptedAmount)
    const cipher = gcm(hexToBytes(aesKey), bytes.slice(sealedSize))
    const decryptedAmount = bytesToBigInt(cipher.decrypt(bytes.slice(0, sealedSize)))
    const place = { blockNumber: BigInt(log.blockNumber), logIndex: Number(log.logIndex) }
    return { eventName, ...args, decryptedAmount, transactionHash, ...place } as DecryptedLog
  } catch {
    return new UndecryptableLogError(transactionHash)
  }
}
