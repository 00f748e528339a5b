import { type Hex, isAddressEqual, parseSignature, recoverAddress } from 'viem'
import { signTypedData } from 'viem/actions'
import { toWalletError } from '../../errors/toSafeError.js'
import { InvalidParameterError, SmartAccountError } from '../../errors/usage.js'
import type { SessionContext } from '../../networks/types.js'
import { getSigningDigest } from '../../protocol/seismic/getSigningDigest.js'
import { toTypedData } from '../../protocol/seismic/toTypedData.js'
import type { SeismicSignature, SeismicTransaction } from '../../protocol/seismic/types.js'

type Signer = {
  messageVersion: 0 | 2
  sign(transaction: SeismicTransaction): Promise<SeismicSignature>
}

function toSignature(hex: Hex): SeismicSignature {
  // A contract's signature (ERC-1271, ERC-6492) has another length, or another last byte.
  if (!/^0x[0-9a-f]{128}(0[01]|1[bc])$/i.test(hex)) throw new SmartAccountError()
  const { r, s, yParity } = parseSignature(hex)
  return { r, s, yParity }
}

/** Signs the bytes if the account can, and otherwise typed data, which every wallet signs. */
export function createSigner({ wallet, signing }: SessionContext): Signer {
  const { account, chain } = wallet
  const signHash = account.type === 'local' && signing !== 'eip712' ? account.sign : undefined
  if (signing === 'raw' && !signHash)
    throw new InvalidParameterError("This account can't sign raw bytes. Use signing: 'eip712'.")

  async function signAsTypedData(transaction: SeismicTransaction): Promise<SeismicSignature> {
    if (account.type === 'smart') throw new SmartAccountError()
    const signature = toSignature(await signTypedData(wallet, toTypedData(transaction)))
    // A smart account's owner signs with another address, which the node would take as the sender.
    const signer = await recoverAddress({ hash: getSigningDigest(transaction), signature })
    if (!isAddressEqual(signer, account.address)) throw new SmartAccountError()
    return signature
  }

  return {
    messageVersion: signHash ? 0 : 2,
    async sign(transaction) {
      try {
        if (!signHash) return await signAsTypedData(transaction)
        return toSignature(await signHash({ hash: getSigningDigest(transaction) }))
      } catch (error) {
        throw toWalletError(error, chain.id)
      }
    },
  }
}
