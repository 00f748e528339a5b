import type { Client, EIP1193RequestFn, Transport } from 'viem'

/** A client's connection as a transport, with no second layer of retries. */
export function transportOf(client: Client): Transport {
  return () => ({
    config: client.transport,
    request: client.request as EIP1193RequestFn,
    value: client.transport,
  })
}
