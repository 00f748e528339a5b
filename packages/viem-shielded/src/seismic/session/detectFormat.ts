import type { Hex } from 'viem'
import { generatePrivateKey, privateKeyToAddress, sign } from 'viem/accounts'
import { toNodeError } from '../../endpoint/errors.js'
import {
  RequestFailedError,
  ResponseAuthenticationError,
  RevisionMismatchError,
} from '../../errors/node.js'
import { deriveKeys } from '../../protocol/seismic/deriveKeys.js'
import { getPublicKey } from '../../protocol/seismic/getPublicKey.js'
import { getSharedPoint } from '../../protocol/seismic/getSharedPoint.js'
import { getSigningDigest } from '../../protocol/seismic/getSigningDigest.js'
import { tryOpen } from '../../protocol/seismic/open.js'
import { tryOpenEnvelope } from '../../protocol/seismic/openEnvelope.js'
import { randomEncryptionNonce } from '../../protocol/seismic/randomEncryptionNonce.js'
import { seal } from '../../protocol/seismic/seal.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import type { Revision, SeismicSignature } from '../../protocol/seismic/types.js'
import { classifySendFailure } from '../../transactions/refusals.js'
import type { Head } from './fetchHead.js'

export type WireFormat = { revision: Revision; usesEnvelope: boolean }

/** The identity precompile answers with its input. */
const echo = { to: '0x0000000000000000000000000000000000000004', data: '0x01' } as const

/**
 * Finds the newest revision that a node takes, and how it answers, by free signed reads from a
 * throwaway key. Revision 1 is never tried: it seals an answer under its request's key and nonce.
 */
export async function detectFormat(
  chainId: number,
  networkKey: Hex,
  head: Head,
): Promise<WireFormat> {
  const privateKey = generatePrivateKey()
  const { requestKey, responseKey } = deriveKeys(getSharedPoint(privateKey, networkKey))
  const shared = {
    sender: privateKeyToAddress(privateKey),
    chainId,
    nonce: 0,
    to: echo.to,
    value: 0n,
    gas: 100_000n,
    gasPrice: 0n,
    authorizationList: [],
    encryptionPubkey: getPublicKey(privateKey),
    messageVersion: 0,
    recentBlockHash: head.hash,
    expiresAtBlock: head.number + 100n,
    signedRead: true,
  } as const

  let details: string | undefined
  for (const revision of [4, 3] as const) {
    const fields = { ...shared, revision, encryptionNonce: randomEncryptionNonce() }
    const transaction = { ...fields, input: seal(requestKey, echo.data, fields) }
    const signature = await sign({ hash: getSigningDigest(transaction), privateKey })
    const bytes = serializeTransaction(transaction, signature as SeismicSignature)
    const answer = await head.sendOnce<Hex>('eth_call', [bytes, 'latest']).catch(toNodeError)
    if (answer instanceof Error) {
      // Only a node that has read the request and refused it says anything of its revision.
      const isRefusal = !['unanswered', 'stale'].includes(classifySendFailure(answer))
      if (!isRefusal || !(answer instanceof RequestFailedError)) throw answer
      // The precompile never reverts.
      if (answer.code === 3) throw new ResponseAuthenticationError()
      details = answer.details
      continue
    }
    if (tryOpenEnvelope(responseKey, answer, fields)) return { revision, usesEnvelope: true }
    if (tryOpen([responseKey], answer, fields) === echo.data)
      return { revision, usesEnvelope: false }
    throw new ResponseAuthenticationError()
  }
  throw new RevisionMismatchError('3 or 4', details)
}
