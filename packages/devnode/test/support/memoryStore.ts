import { custom } from 'viem'
import { DevnodeError } from '../../src/errors.js'
import { type DevnodeOptions, resolveOptions } from '../../src/options.js'
import { Connection } from '../../src/rpc/connection.js'
import { localContext } from '../../src/rpc/localContext.js'
import { startNode } from '../../src/startNode.js'
import { connect } from './node.js'

/** A node on a list of frames. A copy of the list is what a kill would leave behind. */
export async function startOnFrames(frames: Uint8Array[], options: DevnodeOptions = {}) {
  const disk = { isFull: false }
  const store = {
    read: async () => [...frames],
    async write(keep: number, added: Iterable<Uint8Array>) {
      if (disk.isFull) throw new DevnodeError('The disk is full.')
      frames.splice(keep, frames.length, ...added)
    },
    close: async () => {},
  }
  const dispatcher = await startNode(await resolveOptions(options), { store })
  const context = localContext(new Connection(() => {}))
  const request = ({ method, params }: { method: string; params?: unknown }) =>
    dispatcher.call(method, params, context)
  return {
    ...connect(custom({ request }, { retryCount: 0 })),
    disk,
    close: () => dispatcher.close(),
  }
}
