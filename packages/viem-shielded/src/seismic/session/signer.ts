import { type Hex, parseSignature } from 'viem'
import { signTypedData } from 'viem/actions'
import { toWalletError } from '../../endpoint/errors.js'
import { InvalidParameterError, SmartAccountError } from '../../errors/usage.js'
import type { SessionContext } from '../../networks/types.js'
import { getSigningDigest } from '../../protocol/seismic/getSigningDigest.js'
import { toTypedData } from '../../protocol/seismic/toTypedData.js'
import type { SeismicSignature, SeismicTransaction } from '../../protocol/seismic/types.js'
import { checkSignature } from '../../wallet/checkSignature.js'

type Signer = {
  messageVersion: 0 | 2
  sign(transaction: SeismicTransaction): Promise<SeismicSignature>
}

function toSignature(hex: Hex): SeismicSignature {
  const { r, s, yParity } = parseSignature(hex)
  return { r, s, yParity }
}

/** Signs the bytes if the account can, and otherwise typed data, which every wallet signs. */
export function createSigner({ wallet, publicClient, signing }: SessionContext): Signer {
  const { account, chain } = wallet
  const signHash = account.type === 'local' && signing !== 'eip712' ? account.sign : undefined
  if (signing === 'raw' && !signHash)
    throw new InvalidParameterError("This account can't sign raw bytes. Use signing: 'eip712'.")

  async function signAsTypedData(transaction: SeismicTransaction): Promise<SeismicSignature> {
    if (account.type === 'smart') throw new SmartAccountError()
    const signature = await signTypedData(wallet, toTypedData(transaction))
    const hash = getSigningDigest(transaction)
    return toSignature(
      await checkSignature(publicClient, { account: account.address, hash, signature }),
    )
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
