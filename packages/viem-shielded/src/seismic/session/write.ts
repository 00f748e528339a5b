import { type Hash, keccak256 } from 'viem'
import { RequestExpiredError } from '../../errors/node.js'
import { toNodeError } from '../../errors/toSafeError.js'
import type { PlaintextRequest, SealOptions, WriteOptions } from '../../networks/types.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import { toRpcParameter } from '../../protocol/seismic/toRpcParameter.js'
import { findSent } from '../../utils/findSent.js'
import type { Connection, SignedRequest } from './connection.js'
import { chooseGas, getGasPrice } from './gas.js'
import type { NodeState } from './nodeState.js'
import { explainRefusal } from './refusal.js'

type Write = PlaintextRequest & WriteOptions

/** How often a silent signer signs a write that the node refuses as out of date. */
const attempts = 4

export async function signWrite(
  connection: Connection,
  state: NodeState,
  write: Write,
  options: SealOptions,
): Promise<SignedRequest> {
  const { gasPrice = getGasPrice(state) } = write
  write.onPhase?.('signing')
  const gas = await chooseGas(connection, state, write, gasPrice)
  return connection.sealAndSign({ ...write, gas, gasPrice, signedRead: false }, state, options)
}

async function sendOnce(connection: Connection, write: Write, options: SealOptions): Promise<Hash> {
  const state = await connection.sync()
  const signed = await signWrite(connection, state, write, options)
  write.onPhase?.('sending')
  try {
    return await state.rpc<Hash>('eth_sendRawTransaction', [toRpcParameter(signed)], true)
  } catch (error) {
    const hash = keccak256(serializeTransaction(signed.transaction, signed.signature))
    if (await findSent(state.rpc, hash, toNodeError(error))) return hash
    throw await explainRefusal(error, connection, state, signed)
  }
}

/** Sends a write. It is signed again only if the node surely refused it, and that costs no prompt. */
export async function send(
  connection: Connection,
  write: Write,
  options: SealOptions,
): Promise<Hash> {
  const { encryptionNonce, recentBlockHash, expiresAtBlock } = options
  const pinned = (write.nonce ?? encryptionNonce ?? recentBlockHash ?? expiresAtBlock) !== undefined
  for (let attempt = 1; ; attempt++) {
    try {
      return await sendOnce(connection, write, options)
    } catch (error) {
      const mayRepeat = !connection.prompts && !pinned && attempt < attempts
      if (!(mayRepeat && error instanceof RequestExpiredError)) throw error
    }
  }
}
