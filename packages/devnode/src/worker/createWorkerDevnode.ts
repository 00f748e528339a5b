import { codes, DevnodeError, RpcError } from '../errors.js'
import type { NetworkName } from '../networks/defaults.js'
import { type DevnodeOptions, resolveOptions } from '../options.js'
import { createProvider, type Devnode } from '../provider.js'
import { randomHex } from '../randomHex.js'
import { HostClient } from './hostClient.js'
import { type Message, type Port, type Ready, sharedName } from './messages.js'

export type WorkerDevnodeOptions = DevnodeOptions & {
  /** Keeps the chain in IndexedDB under this name. All tabs that give the name share one chain. */
  persist?: string | undefined
}

// scripts/bundle.mjs writes these files. An app's bundler finds them only in just this form.
const startWorker: Record<NetworkName, () => Worker> = {
  seismic: () =>
    new Worker(new URL('../bundle/seismicWorker.js', import.meta.url), { type: 'module' }),
  ten: () => new Worker(new URL('../bundle/tenWorker.js', import.meta.url), { type: 'module' }),
}

function checkSupport(persist: unknown): void {
  if (typeof Worker === 'undefined')
    throw new DevnodeError(
      'createWorkerDevnode needs a browser. Call it in an effect, or use createDevnode in Node.',
    )
  if (persist === undefined) return
  if (typeof persist !== 'string' || persist === '')
    throw new DevnodeError('Invalid persist: expected a name for the stored chain.')
  if (!navigator.locks)
    throw new DevnodeError('persist needs Web Locks: serve the page over HTTPS or from localhost.')
}

/** Acquires a Web Lock, and resolves with the function that releases it. */
function holdLock(name: string): Promise<() => void> {
  const blocked = 'The browser does not let this site save data. Allow it, or leave out persist.'
  return new Promise((held, reject) => {
    navigator.locks
      .request(name, () => new Promise<void>(held))
      .catch((error: Error) =>
        reject(error.name === 'SecurityError' ? new DevnodeError(blocked) : error),
      )
  })
}

function receive<Type extends Message['type']>(port: Port, type: Type) {
  return new Promise<Extract<Message, { type: Type }>>((resolve) =>
    port.addEventListener('message', ({ data }) => {
      if (data.type === type) resolve(data as Extract<Message, { type: Type }>)
    }),
  )
}

/**
 * Starts an encrypted chain in a Web Worker, so that it never holds up the page.
 *
 * @example
 * const devnode = await createWorkerDevnode({ persist: 'my-app' })
 * const client = createPublicClient({ transport: custom(devnode) })
 */
export async function createWorkerDevnode(options: WorkerDevnodeOptions = {}): Promise<Devnode> {
  const { persist, ...given } = options
  checkSupport(persist)
  const { log, ...nodeOptions } = await resolveOptions(given)
  const client = sharedName(randomHex(16))
  const releaseLock = persist ? await holdLock(client) : undefined
  const worker = startWorker[nodeOptions.network]()
  const channel = persist ? new BroadcastChannel(sharedName(persist)) : undefined
  const port: Port = channel ?? worker
  const hostClient = new HostClient(port, client)

  function end(error: Error): Error {
    hostClient.fail(error)
    worker.terminate()
    channel?.close()
    releaseLock?.()
    return error
  }

  let fail: (message: string) => void
  const failure = new Promise<Error>((resolve) => {
    fail = (message) => resolve(end(new DevnodeError(message)))
  })
  worker.addEventListener('error', () =>
    fail("The node's Web Worker did not run. Check the page's worker-src policy, and the console."),
  )
  void receive(worker, 'failed').then(({ message }) => fail(message))

  async function start(): Promise<Ready> {
    await receive(worker, 'loaded')
    worker.postMessage({ type: 'start', options: nodeOptions, persist } satisfies Message)
    const { identity } = await receive(worker, 'configured')
    port.addEventListener('message', ({ data }) => {
      if (data.type === 'log') log(data.line)
      if (data.type !== 'ready') return
      if (data.identity === identity) hostClient.connect(data.host)
      else
        fail(
          'Another tab runs this chain with another network, profile, id, key or version. Close it.',
        )
    })
    port.postMessage({ type: 'hello' })
    return receive(port, 'ready')
  }

  const started = await Promise.race([failure, start().catch(end)])
  if (started instanceof Error) throw started
  return createProvider({
    accounts: started.accounts,
    request: (method, params) => hostClient.request(method, params),
    onNotification: (listener) => hostClient.notifications.listen(listener),
    async close() {
      // The host answers in order, so every earlier request has been answered after this one.
      await hostClient.request('eth_chainId', []).catch(() => {})
      worker.postMessage({ type: 'stop' } satisfies Message)
      await Promise.race([failure, receive(worker, 'stopped')])
      end(new RpcError(codes.disconnected, 'The dev node is closed.'))
    },
  })
}
