import { toRpcError } from '../toRpcError.js'
import type { FrameStore } from './encryptedStore.js'

/**
 * Logs the first of each series of failed writes. The request that failed gets the error too, but
 * whoever hosts the node would never see that.
 */
export function warnOfFailures(store: FrameStore, log: (line: string) => void): FrameStore {
  let isFailing = false
  return {
    ...store,
    async write(keep, frames) {
      try {
        await store.write(keep, frames)
        isFailing = false
      } catch (error) {
        if (!isFailing) log(`Warning: the chain could not be saved. ${toRpcError(error).message}`)
        isFailing = true
        throw error
      }
    },
  }
}
