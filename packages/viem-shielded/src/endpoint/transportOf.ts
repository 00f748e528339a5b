import type { Client, EIP1193RequestFn, Transport } from 'viem'

/**
 * A transport that sends its requests through a client, with no second layer of retries.
 *
 * @example
 * const transport = transportOf(client)
 */
export function transportOf(client: Client): Transport {
  return () => ({
    config: client.transport,
    request: client.request as EIP1193RequestFn,
    value: client.transport,
  })
}
