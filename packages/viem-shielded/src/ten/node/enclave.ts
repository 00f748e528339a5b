import * as Base64 from 'ox/Base64'
import { bytesToString, hexToBytes, stringToBytes } from 'viem'
import { isFailure } from '../../endpoint/failures.js'
import { RequestFailedError, ResponseAuthenticationError } from '../../errors/node.js'
import { readBase64 } from '../../protocol/ten/base64.js'
import { eciesDecrypt } from '../../protocol/ten/eciesDecrypt.js'
import { eciesEncrypt } from '../../protocol/ten/eciesEncrypt.js'
import { getPublicKey, type ViewingKey } from '../createViewingKey.js'
import { NotTenNodeError, throwSafely } from '../errors.js'

/** A request to the node itself, whose errors are safe. It makes one attempt. */
export type NodeRpc = (method: string, params?: unknown) => Promise<unknown>

type Envelope = { EncUserResponse?: string | null; Err?: string | null }
type Reply = { Result?: unknown; Err?: { code: number; message: string; data?: unknown } | null }

/** A node's enclave, as one viewing key talks to it. */
export type Enclave = {
  /** Gives `null` where nothing is found. */
  rpc(method: string, params: unknown): Promise<unknown>
  /** Encrypts a filter, with the viewing key, for `ten_subscribe`. */
  sealFilter(filter: object): Promise<string>
  open(sealed: unknown): unknown
}

export async function fetchEnclaveKey(rpc: NodeRpc): Promise<Uint8Array> {
  const answer = await rpc('ten_rpcKey').catch((error) => {
    const isUnknown = error instanceof RequestFailedError && error.code !== -32005
    if (!isUnknown) throw error
  })
  const key = readBase64(answer)
  if (key.length !== 33) throw new NotTenNodeError()
  return key
}

export function connectEnclave(rpc: NodeRpc, viewingKey: ViewingKey): Enclave {
  const privateKey = hexToBytes(viewingKey.privateKey)
  const credentials = {
    PublicKey: Base64.fromBytes(getPublicKey(viewingKey.privateKey)),
    SignatureWithAccountKey: Base64.fromBytes(hexToBytes(viewingKey.signature)),
    SignatureType: viewingKey.signatureType === 'Personal' ? 1 : 0,
  }
  let enclaveKey: Uint8Array | undefined

  async function seal(payload: object, isKeyStale: boolean): Promise<string> {
    if (!enclaveKey || isKeyStale) enclaveKey = await fetchEnclaveKey(rpc)
    return Base64.fromBytes(eciesEncrypt(enclaveKey, stringToBytes(JSON.stringify(payload))))
  }

  function open(sealed: unknown): unknown {
    const plaintext = eciesDecrypt(privateKey, readBase64(sealed))
    if (!plaintext) throw new ResponseAuthenticationError()
    return JSON.parse(bytesToString(plaintext))
  }

  async function send(Method: string, Params: unknown, isKeyStale: boolean): Promise<Envelope> {
    const IsTx = Method === 'ten_sendRawTransaction'
    const Req = await seal({ VK: credentials, Method, Params }, isKeyStale)
    return (await rpc('ten_encryptedRPC', [{ Req, IsTx }])) ?? {}
  }

  return {
    open,
    sealFilter: (Filter) => seal({ ViewingKey: credentials, Filter }, true),
    async rpc(method, params) {
      let envelope = await send(method, params, false)
      // The node has a new key. It could not read the request, so that had no effect.
      if (envelope.Err && isFailure({ message: envelope.Err }, 'unreadable'))
        envelope = await send(method, params, true)
      if (envelope.Err) throw new RequestFailedError(envelope.Err, 0)
      if (!envelope.EncUserResponse) return null
      const { Result = null, Err } = open(envelope.EncUserResponse) as Reply
      return Err ? throwSafely(Err) : Result
    },
  }
}
