import { type Hash, keccak256, stringify } from 'viem'
import { isUnanswered, toNodeError } from '../../endpoint/errors.js'
import type { Rpc } from '../../endpoint/rpc.js'
import { RequestExpiredError } from '../../errors/node.js'
import type {
  PlaintextRequest,
  SealedRequest,
  SealOptions,
  WriteOptions,
} from '../../networks/types.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import { toRpcParameter } from '../../protocol/seismic/toRpcParameter.js'
import { abortable } from '../../transactions/abort.js'
import type { AccountView } from '../../transactions/accountView.js'
import type { FundsWaiter } from '../../transactions/submitWrite.js'
import { type GetNonce, submitWrite } from '../../transactions/submitWrite.js'
import { notify } from '../../utils/notify.js'
import { getRetryDelay, sleep } from '../../utils/sleep.js'
import { getTeePublicKey } from '../getTeePublicKey.js'
import type { Connection, SignedRequest } from './connection.js'
import { tryEach } from './fetchHead.js'
import { chooseGas, getGasPrice, isEstimated, syncForWrite } from './gas.js'
import { explainRefusal } from './refusal.js'

type Write = PlaintextRequest & WriteOptions & FundsWaiter

/** A request that takes this long to sign may have outlived its network key. */
const slowSigningMs = 1000
const boundaryWaits = 8

/** In the last block of a network key no expiry is short enough, so this waits for the next key. */
async function syncPastKeyBoundary(connection: Connection, write: Write) {
  // An estimate that the node opens has proved the key.
  const checksKey = !isEstimated(connection, write)
  for (let attempt = 0; ; attempt++) {
    const state = await syncForWrite(connection, checksKey)
    const boundary = connection.node.keyBoundaries.get(state.networkKey)
    if (boundary !== state.head.number + 1n || attempt === boundaryWaits) return state
    await abortable(sleep(getRetryDelay(connection.endpoint.retryDelay / 4, attempt)), write.signal)
  }
}

export async function signWrite(
  connection: Connection,
  write: Write,
  options: SealOptions,
  getNonce: GetNonce,
): Promise<SignedRequest> {
  const state = await syncPastKeyBoundary(connection, write)
  const { gasPrice = getGasPrice(state) } = write
  write.onPhase?.('signing')
  const nonce = await getNonce(state.nonce, state.head)
  const gas = await chooseGas(connection, state, write, gasPrice, true)
  // The estimate may have found that the node has changed, and looked at it again.
  const latest = connection.recent()
  const current = latest && latest.networkKey !== state.networkKey ? latest : state
  const priced = { ...write, nonce, gas, gasPrice, signedRead: false }
  const startedAt = Date.now()
  const signed = await connection.sealAndSign(priced, current, options)
  // A pool does not decrypt, so it would mine a write under an old key as failed, and charge for it.
  const isSlow = Date.now() - startedAt >= slowSigningMs
  const key = isSlow && (await getTeePublicKey(connection.publicClient).catch(() => undefined))
  if (key && key !== signed.networkKey) throw new RequestExpiredError('The network key changed.')
  return signed
}

export async function send(
  connection: Connection,
  view: AccountView,
  write: Write,
  options: SealOptions,
): Promise<Hash> {
  const { backoff, members } = connection.endpoint
  const { encryptionNonce, recentBlockHash, expiresAtBlock } = options
  const hasOwnSeal = (encryptionNonce ?? recentBlockHash ?? expiresAtBlock) !== undefined
  const isAnswer = (error: unknown) => !isUnanswered(toNodeError(error))
  let sealed: SealedRequest | undefined

  const hash = await submitWrite(view, {
    call: stringify(['shielded', write.to, write.value, write.data, write.authorizationList]),
    nonce: write.nonce,
    signal: write.signal,
    mayResign: !connection.prompts && !hasOwnSeal,
    waitForFunds: write.waitForFunds,
    async sign(getNonce) {
      const signed = await signWrite(connection, write, options, getNonce)
      const { transaction, signature, recentBlock: after, lastBlock } = signed
      const params = [toRpcParameter(signed)]
      const sendTo = (node: Rpc) => node<Hash>('eth_sendRawTransaction', params)
      write.onPhase?.('sending')
      sealed = { ...transaction, data: transaction.input }
      return {
        hash: keccak256(serializeTransaction(transaction, signature)),
        nonce: transaction.nonce,
        r: signature.r,
        after,
        lastBlock,
        sealed,
        send: () => backoff(() => tryEach(members, sendTo, isAnswer), 0),
        explain: (refusal) => explainRefusal(refusal, connection, signed),
      }
    },
  })
  // The signing that a node took may not be the last one that the app was shown.
  const taken = view.sender.find(hash)?.sealed
  if (taken && taken !== sealed) notify(() => options.onSealed?.(taken))
  return hash
}
