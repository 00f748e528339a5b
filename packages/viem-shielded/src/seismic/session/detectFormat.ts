import type { Hex } from 'viem'
import { generatePrivateKey, privateKeyToAddress, sign } from 'viem/accounts'
import { isUnanswered, toNodeError } from '../../endpoint/errors.js'
import { isFailure } from '../../endpoint/failures.js'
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
import { toRpcParameter } from '../../protocol/seismic/toRpcParameter.js'
import type { Revision, SeismicSignature } from '../../protocol/seismic/types.js'
import type { Head } from './fetchHead.js'

export type WireFormat = {
  revision: Revision
  usesEnvelope: boolean
  /** Whether a signed call may be typed data with its signature. Otherwise it must be bytes. */
  takesTypedCalls: boolean
}

/** Each revision as typed data, and then as bytes. */
const candidates = [
  [4, 2],
  [3, 2],
  [4, 0],
  [3, 0],
] as const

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
    recentBlockHash: head.hash,
    expiresAtBlock: head.number + 100n,
    signedRead: true,
  } as const

  const refusals: RequestFailedError[] = []
  for (const [revision, messageVersion] of candidates) {
    const fields = { ...shared, revision, messageVersion, encryptionNonce: randomEncryptionNonce() }
    const transaction = { ...fields, input: seal(requestKey, echo.data, fields) }
    const signature = await sign({ hash: getSigningDigest(transaction), privateKey })
    const request = toRpcParameter({ transaction, signature: signature as SeismicSignature })
    const answer = await head.sendOnce<Hex>('eth_call', [request, 'latest']).catch(toNodeError)
    if (answer instanceof Error) {
      // Only a node that has read the request and refused it says anything of its revision.
      const isRefusal = !isUnanswered(answer) && !isFailure(answer, 'expired')
      if (!isRefusal || !(answer instanceof RequestFailedError)) throw answer
      // The precompile never reverts.
      if (answer.code === 3) throw new ResponseAuthenticationError()
      refusals.push(answer)
      continue
    }
    const format = { revision, takesTypedCalls: messageVersion === 2 }
    if (tryOpenEnvelope(responseKey, answer, fields)) return { ...format, usesEnvelope: true }
    if (tryOpen([responseKey], answer, fields) === echo.data)
      return { ...format, usesEnvelope: false }
    throw new ResponseAuthenticationError()
  }
  // A node that refuses every call, such as for its API key, says nothing of its revision.
  const unread = refusals.findLast(
    (error) => error.code === -32602 || isFailure(error, 'unreadable'),
  )
  throw unread ? new RevisionMismatchError('3 or 4', unread.details) : refusals[0]
}
