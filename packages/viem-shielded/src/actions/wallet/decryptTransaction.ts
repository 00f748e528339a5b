import { type Hash, type Hex, isAddressEqual, TransactionNotFoundError } from 'viem'
import { toNodeError } from '../../endpoint/errors.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { RawTransaction, SessionClient } from '../../networks/types.js'

/**
 * The plaintext calldata of one of the account's own transactions. The client needs the
 * `encryptionSk` that sealed it, which by default lasts only as long as the client does.
 *
 * @example
 * const calldata = await decryptTransaction(client, { hash })
 */
export async function decryptTransaction(
  client: SessionClient,
  { hash }: { hash: Hash },
): Promise<Hex> {
  const transaction = (await client
    .request({ method: 'eth_getTransactionByHash', params: [hash] })
    .catch((error) => Promise.reject(toNodeError(error)))) as RawTransaction | null
  if (!transaction) throw new TransactionNotFoundError({ hash })
  if (!isAddressEqual(transaction.from, client.account.address))
    throw new InvalidParameterError(
      "Another account sent this transaction. Use the sender's client.",
    )
  const isShielded = client.shieldedNetwork.isShielded(transaction)
  return isShielded ? client.session.openTransaction(transaction) : transaction.input
}
