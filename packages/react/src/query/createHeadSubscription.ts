import type { Client } from 'viem'
import type { Header } from './createChainTracker.js'

type Socket = {
  subscribe(parameters: {
    params: ['newHeads']
    onData(data: { result: Header }): void
    onError(): void
  }): Promise<{ unsubscribe(): Promise<unknown> }>
}

export type HeadSubscription = {
  /** Subscribes, unless that is done already, has just failed, or the transport can't. */
  open(): void
  close(): void
  isOpen(): boolean
}

/** A node that refuses subscriptions is not asked at every poll. */
const retryMs = 10_000

/** Takes new blocks as a WebSocket pushes them. It may miss some, so the caller must fill gaps. */
export function createHeadSubscription(
  { transport }: Client,
  onHeader: (header: Header) => void,
): HeadSubscription {
  const { config, value } = transport.transports?.[0] ?? { config: transport, value: transport }
  const socket: Socket | undefined = ['webSocket', 'ipc'].includes(config.type) ? value : undefined
  let current: { started: ReturnType<Socket['subscribe']>; isOpen: boolean } | undefined
  let failedAt = -Infinity

  function close(): void {
    current?.started.then(({ unsubscribe }) => unsubscribe()).catch(() => {})
    current = undefined
  }

  function open(): void {
    if (current || !socket?.subscribe || Date.now() - failedAt < retryMs) return
    // viem gives up on a socket after five tries, so a new subscription replaces a broken one.
    function onError() {
      if (current !== opening) return
      failedAt = Date.now()
      close()
    }
    const started = socket.subscribe({
      params: ['newHeads'],
      onData: ({ result }) => void (current === opening && onHeader(result)),
      onError,
    })
    const opening = { started, isOpen: false }
    current = opening
    started.then(() => {
      opening.isOpen = true
    }, onError)
  }

  return { open, close, isOpen: () => current?.isOpen ?? false }
}
