import { type Address, type Hex, isAddressEqual, recoverAddress } from 'viem'
import { signMessage, signTypedData } from 'viem/actions'
import { toWalletError } from '../endpoint/errors.js'
import { SmartAccountError } from '../errors/usage.js'
import { getViewingKeyDigest } from '../protocol/ten/getViewingKeyDigest.js'
import { getViewingKeyText } from '../protocol/ten/getViewingKeyText.js'
import { getViewingKeyTypedData } from '../protocol/ten/getViewingKeyTypedData.js'
import type { ViewingKeyClaim, ViewingKeySignatureType } from '../protocol/ten/types.js'
import { checkSignature } from '../wallet/checkSignature.js'
import type { Wallet } from './types.js'

/** TEN never refuses a wrong signature: it recovers a stranger, who then sees nothing. */
export async function isSignedBy(
  account: Address,
  claim: ViewingKeyClaim,
  type: ViewingKeySignatureType,
  signature: Hex,
): Promise<boolean> {
  return recoverAddress({ hash: getViewingKeyDigest(claim, type), signature }).then(
    (signer) => isAddressEqual(signer, account),
    () => false,
  )
}

/** Has the account vouch for a token. The message is built here: a gateway never chooses it. */
export async function signToken(
  wallet: Wallet,
  token: Hex,
  type: ViewingKeySignatureType,
): Promise<Hex> {
  const { account, chain } = wallet
  if (account.type === 'smart') throw new SmartAccountError()
  const claim = { token, chainId: chain.id }
  const signing =
    type === 'Personal'
      ? signMessage(wallet, { message: getViewingKeyText(claim) })
      : signTypedData(wallet, getViewingKeyTypedData(claim))
  const signature = await signing.catch((error) => Promise.reject(toWalletError(error, chain.id)))
  const hash = getViewingKeyDigest(claim, type)
  return checkSignature(wallet, { account: account.address, hash, signature })
}
