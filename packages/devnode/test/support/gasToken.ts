import type { SeismicTransaction } from '@shieldkit/viem-shielded/protocol'
import { type Address, concatHex, type Hex, toFunctionSelector } from 'viem'
import { word } from '../../../evm/test/support/bytecode.js'
import { alice, type connect } from './node.js'
import { sealRequest } from './sealed.js'

export const token = '0x790701048922E265105fd6a4467a2901c2201C43'

export const encodeTransfer = (to: Address, units: bigint) =>
  concatHex([toFunctionSelector('transfer(address,suint256)'), word(to), word(units)])

/** Writes and signed reads of one wire revision, made with the protocol's functions alone. */
export function speak(node: ReturnType<typeof connect>, revision: 3 | 4) {
  type Fields = Partial<SeismicTransaction>
  const seal = (data: Hex, fields: Fields, account = alice) =>
    sealRequest(node, data, { revision, ...fields }, account)
  async function read(data: Hex, fields: Fields = {}, account = alice) {
    const request = await seal(data, { signedRead: true, gasPrice: 0n, ...fields }, account)
    return request.open(await node.rpc('eth_call', request.parameter))
  }
  const submit = async (data: Hex, fields: Fields = {}, account = alice): Promise<Hex> =>
    node.rpc('eth_sendRawTransaction', (await seal(data, fields, account)).parameter)
  return {
    read,
    submit,
    write: async (...args: Parameters<typeof submit>) =>
      node.client.getTransactionReceipt({ hash: await submit(...args) }),
    estimate: async (data: Hex, fields: Fields = {}) =>
      BigInt(
        await node.rpc(
          'eth_estimateGas',
          (await seal(data, { signedRead: true, ...fields })).parameter,
        ),
      ),
    tokenBalance: async (account = alice) =>
      BigInt(await read(toFunctionSelector('balance()'), { to: token }, account)),
  }
}
