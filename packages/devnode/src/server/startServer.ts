import { DevnodeError } from '../errors.js'
import { type DevnodeOptions, type ResolvedOptions, resolveOptions } from '../options.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { startNode } from '../startNode.js'
import { errorCode } from '../storage/fileLock.js'
import { openFileStore } from '../storage/fileStore.js'
import { type DevnodeServer, listen } from './listen.js'
import { nativeAesGcm } from './nativeAesGcm.js'
import type { ServeOptions } from './options.js'
import { wasmCurve } from './wasmCurve.js'
import { useWasmKeccak } from './wasmKeccak.js'

/** `state` is the path of the file that keeps the chain. */
type HostOptions = ServeOptions & { state?: string | undefined }

async function open(config: ResolvedOptions, path: string | undefined): Promise<Dispatcher> {
  await useWasmKeccak()
  const platform = { curve: wasmCurve, aesGcm: nativeAesGcm }
  if (path === undefined) return startNode(config, platform)
  try {
    return await startNode(config, { ...platform, store: openFileStore(path) })
  } catch (error) {
    if (!(error instanceof DevnodeError || errorCode(error))) throw error
    const { message } = error as Error
    throw new DevnodeError(`Cannot use ${path}, and left it as it was. ${message}`)
  }
}

/** As {@link startServer}, for options that are already resolved. */
export async function hostNode(
  config: ResolvedOptions,
  options: HostOptions,
): Promise<DevnodeServer> {
  const dispatcher = await open(config, options.state)
  const server = await listen(dispatcher, options).catch(async (error) => {
    await dispatcher.close()
    throw error
  })
  return { ...server, close: () => dispatcher.close().finally(server.close) }
}

/** Starts a node and serves it, as the command does. Closing it also flushes the state file. */
export async function startServer(
  options: DevnodeOptions & HostOptions = {},
): Promise<DevnodeServer> {
  const { state, port, host, allowOrigins, trustProxy, ...node } = options
  return hostNode(resolveOptions(node), { state, port, host, allowOrigins, trustProxy })
}
