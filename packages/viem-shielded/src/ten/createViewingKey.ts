import { secp256k1 } from '@noble/curves/secp256k1'
import { type Address, type Hex, hexToBytes } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { InvalidParameterError } from '../errors/usage.js'
import { getViewingKeyToken } from '../protocol/ten/getViewingKeyToken.js'
import type { ViewingKeySignatureType } from '../protocol/ten/types.js'
import { isSignedBy, signToken } from './signToken.js'
import type { Owner, Wallet } from './types.js'

/** Whoever has one reads all that its account may read, for ever. It can't move funds. */
export type ViewingKey = {
  account: Address
  chainId: number
  privateKey: Hex
  signature: Hex
  signatureType: ViewingKeySignatureType
}

export type CreateViewingKeyParameters = {
  /** The default is `EIP712`. */
  signatureType?: ViewingKeySignatureType | undefined
}

export function getPublicKey(privateKey: Hex): Uint8Array {
  return secp256k1.getPublicKey(hexToBytes(privateKey), true)
}

export function checkSignatureType(type: unknown = 'EIP712'): ViewingKeySignatureType {
  if (type === 'EIP712' || type === 'Personal') return type
  throw new InvalidParameterError("signatureType is neither 'EIP712' nor 'Personal'. Pass one.")
}

/**
 * Makes a viewing key for `tenNode`, and has the wallet's account sign for it.
 *
 * @example
 * const viewingKey = await createViewingKey(createWalletClient({ account, chain, transport }))
 */
export async function createViewingKey(
  wallet: Wallet,
  parameters: CreateViewingKeyParameters = {},
): Promise<ViewingKey> {
  if (!wallet.account || !wallet.chain)
    throw new InvalidParameterError('A viewing key needs a client with an account and a chain.')
  const signatureType = checkSignatureType(parameters.signatureType)
  const privateKey = generatePrivateKey()
  const token = getViewingKeyToken(getPublicKey(privateKey))
  const signature = await signToken(wallet, token, signatureType)
  const { account, chain } = wallet
  return { account: account.address, chainId: chain.id, privateKey, signature, signatureType }
}

/** The owner's viewing key, if that is what `value` holds. It may be anything. */
export async function readViewingKey(
  value: unknown,
  owner: Owner,
): Promise<ViewingKey | undefined> {
  try {
    const { privateKey, signature, signatureType } = value as ViewingKey
    const claim = { token: getViewingKeyToken(getPublicKey(privateKey)), chainId: owner.chainId }
    const type = checkSignatureType(signatureType)
    const isOwners = await isSignedBy(owner.account, claim, type, signature)
    return isOwners ? { ...owner, privateKey, signature, signatureType: type } : undefined
  } catch {
    return undefined
  }
}
