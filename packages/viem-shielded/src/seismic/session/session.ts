import type { Hex } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type {
  PlaintextRequest,
  RawTransaction,
  SessionContext,
  ShieldedSession,
} from '../../networks/types.js'
import { checkUint } from '../../protocol/fields.js'
import { tryOpen } from '../../protocol/seismic/open.js'
import { serializeTransaction } from '../../protocol/seismic/serializeTransaction.js'
import type { Revision, SealMetadata } from '../../protocol/seismic/types.js'
import { rejectUnsupported } from '../../utils/checkOptions.js'
import { getMetadata } from '../metadata.js'
import { type Connection, connect } from './connection.js'
import { fillTransparent } from './gas.js'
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
  return { ...request, gas, gasPrice: integer('gasPrice', 128), value: integer('value', 256) }
}

function openTransaction(connection: Connection, transaction: RawTransaction): Hex {
  const { from, to, nonce, value, input } = transaction
  const { chainId } = connection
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
  revision: Revision,
): Promise<ShieldedSession> {
  const connection = await connect(context, revision)
  return {
    readPrompts: () => context.prompts,
    subscribe: () => () => {},
    call: (request, options) => read(connection, 'eth_call', check(request), options),
    estimateGas: async (request, options) =>
      BigInt(await read(connection, 'eth_estimateGas', check(request), options)),
    send: (request, options) => send(connection, check(request), options),
    async sign(request, options) {
      const signed = await signWrite(connection, await connection.sync(), check(request), options)
      return serializeTransaction(signed.transaction, signed.signature)
    },
    fill: (request) => fillTransparent(connection, request),
    openTransaction: (transaction) => openTransaction(connection, transaction),
    getKeys: () => connection.keys()[0],
  }
}
