import { type Client, type Hex, hashTypedData, type TypedDataDefinition } from 'viem'
import { getBlock, signTypedData } from 'viem/actions'
import { toNodeError, toWalletError } from '../../endpoint/errors.js'
import type { SessionClient } from '../../networks/types.js'
import { checkUint } from '../../protocol/fields.js'
import { checkSignature } from '../../wallet/checkSignature.js'
import { toMilliseconds } from '../formatters.js'

/** A time `seconds` from now. A dev chain's clock may run ahead of ours, or stand still. */
export async function getDeadline(client: Client, seconds = 3600): Promise<bigint> {
  const duration = checkUint('expiresIn', seconds, 32)
  const { timestamp } = await getBlock(client).catch((error) => Promise.reject(toNodeError(error)))
  return (
    BigInt(Math.max(Number(toMilliseconds(timestamp) / 1000n), Math.floor(Date.now() / 1000))) +
    duration
  )
}

/** Signs typed data for a contract that checks it with `ecrecover`. No error quotes the message. */
export async function signForContract(
  client: SessionClient,
  data: TypedDataDefinition,
): Promise<Hex> {
  const signature = await signTypedData(client, data).catch((error) =>
    Promise.reject(toWalletError(error, client.chain.id)),
  )
  const account = client.account.address
  return checkSignature(client, { account, hash: hashTypedData(data), signature })
}
