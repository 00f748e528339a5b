import { NodeUnreachableError } from '../../errors/node.js'
import { checkSubscription } from '../checkSubscription.js'
import { throwSafely } from '../errors.js'
import type { Endpoint, Subscription } from '../types.js'
import type { NodeRpc } from './enclave.js'
import { toNodeFilter, type Viewer } from './translate.js'

/** What viem's WebSocket transport offers. */
export type Sockets = { getRpcClient?(): Promise<{ socket: WebSocket }> }

type Notification = { subscription?: string; result?: unknown }

/** viem hears only `eth_subscription`, so this listens on its socket for `ten_subscription`. */
export async function subscribeToNode(
  rpc: NodeRpc,
  sockets: Sockets,
  getViewer: () => Promise<Viewer>,
  subscription: Subscription,
): ReturnType<Endpoint['subscribe']> {
  checkSubscription(subscription, sockets.getRpcClient !== undefined)
  const { params, onData, onError } = subscription
  const enclave = params[0] === 'logs' ? (await getViewer()).enclave : undefined
  const request = enclave ? ['logs', await enclave.sealFilter(toNodeFilter(params[1]))] : params
  const { socket } = await (sockets as Required<Sockets>).getRpcClient().catch(throwSafely)

  let id: string | undefined
  /** A notification may be read before the answer that gives its id is. */
  const early: Notification[] = []

  function deliver(notification: Notification): void {
    if (id === undefined) early.push(notification)
    if (id === undefined || notification.subscription !== id) return
    try {
      const results = enclave ? enclave.open(notification.result) : [notification.result]
      for (const result of results as unknown[]) onData({ subscription: id, result })
    } catch (error) {
      onError?.(error)
    }
  }
  function onMessage({ data }: MessageEvent): void {
    if (String(data).includes('"ten_subscription"')) deliver(JSON.parse(data).params ?? {})
  }
  const onClose = () => onError?.(new NodeUnreachableError('The socket closed. Subscribe again.'))
  function stop(): void {
    socket.removeEventListener('message', onMessage)
    socket.removeEventListener('close', onClose)
  }
  socket.addEventListener('message', onMessage)
  socket.addEventListener('close', onClose)

  try {
    id = (await rpc('ten_subscribe', request)) as string
  } catch (error) {
    stop()
    throw error
  }
  early.splice(0).forEach(deliver)
  return {
    subscriptionId: id,
    async unsubscribe() {
      stop()
      // A closed socket has ended it already, and asking would open another.
      if (socket.readyState === socket.OPEN) await rpc('ten_unsubscribe', [id]).catch(() => {})
    },
  }
}
