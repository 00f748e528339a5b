import type { Hex } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type {
  PlaintextRequest,
  RawTransaction,
  SessionContext,
  ShieldedSession,
} from '../../networks/types.js'
import { checkUint } from '../../protocol/fields.js'
import { checkGasPayment } from '../../protocol/seismic/gasPayment.js'
import { tryOpen } from '../../protocol/seismic/open.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import type { Revision, SealMetadata } from '../../protocol/seismic/types.js'
import { abortable } from '../../transactions/abort.js'
import { createAccountView } from '../../transactions/accountView.js'
import { chooseNonce } from '../../transactions/chooseNonce.js'
import { rejectUnsupported } from '../../wallet/checkOptions.js'
import { getMetadata } from '../metadata.js'
import { type Connection, connect } from './connection.js'
import { coverCiphertext, fillTransparent } from './gas.js'
import { read } from './read.js'
import { send, signWrite } from './write.js'

function check<request extends PlaintextRequest>(request: request): request {
  // Type 0x4a has no field for these.
  rejectUnsupported('A shielded request', request, [
    'accessList',
    'maxFeePerGas',
    'maxPriorityFeePerGas',
  ])
  if (!request.to)
    throw new InvalidParameterError('A shielded request needs `to`. To deploy, use deployContract.')
  const integer = (field: 'gas' | 'gasPrice' | 'nonce' | 'value', bits: number) =>
    request[field] === undefined ? undefined : checkUint(field, request[field], bits)
  integer('nonce', 53)
  const gas = integer('gas', 64)
  const gasPayment =
    request.gasPayment === undefined ? undefined : checkGasPayment(request.gasPayment)
  return {
    ...request,
    gas,
    gasPayment,
    gasPrice: integer('gasPrice', 128),
    value: integer('value', 256),
  }
}

function openTransaction(connection: Connection, transaction: RawTransaction): Hex {
  const { from, to, nonce, value, input } = transaction
  const chainId = connection.chain.id
  const head = { sender: from, chainId, nonce: Number(nonce), to, value: BigInt(value) }
  const metadata = { ...head, ...getMetadata(transaction) } as SealMetadata
  const keys = connection.keys().map(({ requestKey }) => requestKey)
  const plaintext = tryOpen(keys, input, metadata)
  if (plaintext) return plaintext
  throw new InvalidParameterError(
    'Another key sealed this transaction. Create the client with the encryptionSk that sent it.',
  )
}

export async function createSeismicSession(
  context: SessionContext,
  revision: Revision | undefined,
): Promise<ShieldedSession> {
  const connection = await connect(context, revision)
  const getView = () => createAccountView(context.publicClient, connection.address)
  return {
    writePrompts: context.prompts,
    readPrompts: () => context.prompts,
    subscribe: () => () => {},
    call: (request, options) => read(connection, 'eth_call', check(request), options),
    async estimateGas(request, options) {
      const estimate = await read(connection, 'eth_estimateGas', check(request), options)
      return coverCiphertext(BigInt(estimate), request)
    },
    send: (request, options) => send(connection, getView(), check(request), options),
    async sign(request, options) {
      const signing = signWrite(
        connection,
        check(request),
        options,
        async (...state) => request.nonce ?? chooseNonce(getView(), ...state),
      )
      const { transaction, signature } = await abortable(signing, request.signal)
      return serializeTransaction(transaction, signature)
    },
    fill: (request, options) => fillTransparent(connection, request, options),
    async getGasToken() {
      const { node, gasToken } = connection
      return (await node.getPayer(gasToken)) === 'token' ? gasToken : undefined
    },
    openTransaction: (transaction) => openTransaction(connection, transaction),
    getKeys: () => connection.keys()[0],
  }
}
