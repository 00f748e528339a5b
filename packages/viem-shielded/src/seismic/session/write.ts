import { type Hash, keccak256 } from 'viem'
import { isUnanswered, toNodeError } from '../../endpoint/errors.js'
import type { PlaintextRequest, SealOptions, WriteOptions } from '../../networks/types.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import { toRpcParameter } from '../../protocol/seismic/toRpcParameter.js'
import { type GetNonce, submitWrite } from '../../transactions/submitWrite.js'
import type { FundsWaiter, Sender } from '../../transactions/types.js'
import type { Connection, SignedRequest } from './connection.js'
import { tryEach } from './fetchHead.js'
import { chooseGas, getGasPrice, syncForWrite } from './gas.js'
import { explainRefusal } from './refusal.js'

type Write = PlaintextRequest & WriteOptions & FundsWaiter

export async function signWrite(
  connection: Connection,
  write: Write,
  options: SealOptions,
  getNonce: GetNonce,
): Promise<SignedRequest> {
  const state = await syncForWrite(connection)
  const { gasPrice = getGasPrice(state) } = write
  write.onPhase?.('signing')
  const nonce = await getNonce(state.nonce, state.head)
  const gas = await chooseGas(connection, { ...state, nonce }, write, gasPrice, true)
  // The estimate may have found that the node has changed, and looked at it again.
  const latest = connection.recent()
  const current = latest && latest.networkKey !== state.networkKey ? latest : state
  const priced = { ...write, nonce, gas, gasPrice, signedRead: false }
  return connection.sealAndSign(priced, current, options)
}

export function send(
  connection: Connection,
  sender: Sender,
  write: Write,
  options: SealOptions,
): Promise<Hash> {
  const { backoff, members } = connection.endpoint
  const { encryptionNonce, recentBlockHash, expiresAtBlock } = options
  const isPinned = (encryptionNonce ?? recentBlockHash ?? expiresAtBlock) !== undefined
  const isAnswer = (error: unknown) => !isUnanswered(toNodeError(error))

  return submitWrite(sender, {
    nonce: write.nonce,
    signal: write.signal,
    mayResign: !connection.prompts && !isPinned,
    waitForFunds: write.waitForFunds,
    async sign(getNonce) {
      const signed = await signWrite(connection, write, options, getNonce)
      const { transaction, signature, recentBlock: after, lastBlock } = signed
      const params = [toRpcParameter(signed)]
      const sendTo = (node: Sender['rpc']) => node<Hash>('eth_sendRawTransaction', params)
      write.onPhase?.('sending')
      return {
        hash: keccak256(serializeTransaction(transaction, signature)),
        nonce: transaction.nonce,
        r: signature.r,
        after,
        lastBlock,
        send: () => backoff(() => tryEach(members, sendTo, isAnswer), 0),
        signed,
      }
    },
    explain: (refusal, { signed }) => explainRefusal(refusal, connection, signed),
  })
}
