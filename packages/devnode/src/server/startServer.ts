import { useWasmKeccak, wasmCurve } from '@shieldkit/evm/internal/node'
import { DevnodeError } from '../errors.js'
import { type DevnodeOptions, type ResolvedOptions, resolveOptions } from '../options.js'
import { Connection } from '../rpc/connection.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { localContext } from '../rpc/localContext.js'
import { readAddress } from '../rpc/params.js'
import { startNode } from '../startNode.js'
import { createMemoryStore, readDumpFile } from '../storage/dumpStore.js'
import type { FrameStore } from '../storage/encryptedStore.js'
import { errorCode } from '../storage/fileLock.js'
import { openFileStore } from '../storage/fileStore.js'
import { createNodeHandler, type DevnodeServer, listen } from './listen.js'
import { nativeAesGcm } from './nativeAesGcm.js'
import type { Handler, Intercept, ServeOptions } from './options.js'

/** Paths of files in the format of a stored chain. `state` excludes the other two. */
export type StateFiles = {
  /** Is read at the start, and gets each change. */
  state?: string | undefined
  /** Is only read. */
  loadState?: string | undefined
  /** Is replaced when the node closes. */
  dumpState?: string | undefined
}

/** Names the file in an error that comes of using it. */
async function usingFile<Result>(
  path: string | undefined,
  use: () => Promise<Result>,
): Promise<Result> {
  try {
    return await use()
  } catch (error) {
    if (path === undefined || !(error instanceof DevnodeError || errorCode(error))) throw error
    const { message } = error as Error
    throw new DevnodeError(`Cannot use ${path}, and left it as it was. ${message}`)
  }
}

/** Locks the file that a dump will replace, and refuses one that is not a stored chain. */
function openDumpTarget(path: string): Promise<FrameStore> {
  return usingFile(path, async () => {
    const store = openFileStore(path)
    try {
      for (const _ of await store.read());
    } catch (error) {
      await store.close()
      throw error
    }
    return store
  })
}

/** As {@link startServer}, for options that are already resolved. */
export async function hostNode(
  config: ResolvedOptions,
  options: ServeOptions & Intercept & StateFiles,
): Promise<DevnodeServer> {
  const { state, loadState, dumpState } = options
  await useWasmKeccak()
  const target = dumpState === undefined ? undefined : await openDumpTarget(dumpState)
  let frames: Uint8Array[] = []
  let dispatcher: Dispatcher | undefined
  try {
    dispatcher = await usingFile(state ?? loadState, async () => {
      if (loadState !== undefined) frames = readDumpFile(loadState)
      const inMemory = loadState !== undefined || target ? createMemoryStore(frames) : undefined
      const store = state === undefined ? inMemory : openFileStore(state)
      return startNode(config, { curve: wasmCurve, aesGcm: nativeAesGcm, store })
    })
    const server = await listen(dispatcher, options)
    async function close(): Promise<void> {
      await dispatcher?.close()
      await usingFile(dumpState, async () => target?.write(0, frames).finally(target.close))
    }
    let closing: Promise<void> | undefined
    return { ...server, close: () => (closing ??= close().finally(server.close)) }
  } catch (error) {
    // A node that never started writes no dump: it would replace a chain with an empty one.
    await dispatcher?.close()
    await target?.close()
    throw error
  }
}

/** Starts a node and serves it, as the command does. Closing it also flushes the state file. */
export async function startServer(
  options: DevnodeOptions & ServeOptions & Intercept & Pick<StateFiles, 'state'> = {},
): Promise<DevnodeServer> {
  const { state, port, host, allowOrigins, trustProxy, intercept, ...node } = options
  const serving = { state, port, host, allowOrigins, trustProxy, intercept }
  return hostNode(await resolveOptions(node), serving)
}

/** A node on a state file that has no port of its own. Its host passes requests to `handler`. */
export type HostedNode = {
  handler: Handler
  /** For the host itself, whose requests count against no caller's share. */
  request(request: { method: string; params?: unknown }): Promise<unknown>
  fund: Dispatcher['fund']
  close(): Promise<void>
}

export async function openNode(options: DevnodeOptions, state: string): Promise<HostedNode> {
  const config = await resolveOptions(options)
  await useWasmKeccak()
  const dispatcher = await usingFile(state, async () =>
    startNode(config, { curve: wasmCurve, aesGcm: nativeAesGcm, store: openFileStore(state) }),
  )
  const context = localContext(new Connection(() => {}))
  return {
    handler: createNodeHandler(dispatcher),
    request: ({ method, params }) => dispatcher.call(method, params, context),
    fund: (address, amount) => dispatcher.fund(readAddress(address, 'address'), amount),
    close: () => dispatcher.close(),
  }
}
