import {
  checkRegistration,
  DIRECTORY_ADDRESS,
  getContractEventsPage,
  InvalidParameterError,
  type ShieldedClient,
  waitForWrite,
  withLock,
} from '@shieldkit/viem-shielded'
import { parseAbi, type TransactionReceipt } from 'viem'

type Registration = {
  replace: boolean | undefined
  /** Whether a key that another tab has just registered will do. */
  acceptsAnyKey: boolean
  /** Sends the registration, and waits until it is mined. */
  send(): Promise<TransactionReceipt>
}

/**
 * Registers a key unless the account has one. Tabs take turns, from the check to the receipt: a
 * second key would replace the first, and the events that were encrypted to that could not be read.
 */
export function registerOnce(
  client: ShieldedClient,
  { replace, acceptsAnyKey, send }: Registration,
): Promise<TransactionReceipt> {
  const { address } = client.account
  const lockName = `shieldkit.directoryKey.${client.chain.id}.${address.toLowerCase()}`
  return withLock(lockName, client.signal, async () => {
    if (replace || !(await checkRegistration(client, address))) return send()
    const receipt = acceptsAnyKey && (await findRegistration(client))
    if (receipt) return receipt
    throw new InvalidParameterError(
      'The account has a key already. Recover it to read its history.',
    )
  })
}

async function findRegistration(client: ShieldedClient): Promise<TransactionReceipt | undefined> {
  const { events } = await getContractEventsPage(client, {
    abi: parseAbi(['event KeySet(address indexed account)']),
    address: DIRECTORY_ADDRESS,
    eventName: 'KeySet',
    args: { account: client.account.address },
  })
  const hash = events.at(-1)?.transactionHash
  return hash && waitForWrite(client, { hash, passive: true })
}
