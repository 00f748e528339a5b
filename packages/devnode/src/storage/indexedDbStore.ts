import { DevnodeError } from '../errors.js'
import type { FrameStore } from './encryptedStore.js'

const storeName = 'frames'

function throwStoreError(what: string): (error: unknown) => never {
  return (error) => {
    throw new DevnodeError(
      `Could not ${what} IndexedDB (${(error as Error | null)?.name}), so nothing was changed. ` +
        'Check that this site may store data and has room, or leave out persist. Then reload.',
    )
  }
}

function open(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1)
    request.onupgradeneeded = () => request.result.createObjectStore(storeName)
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}

/** Frames in IndexedDB, by their index. The caller sees to it that there is only one writer. */
export async function openIndexedDbStore(name: string): Promise<FrameStore> {
  const database = await open(name).catch(throwStoreError('open'))
  // Close when another tab deletes the database. An open connection would block the deletion.
  database.onversionchange = () => database.close()

  function transact<Result>(
    mode: IDBTransactionMode,
    work: (frames: IDBObjectStore) => IDBRequest<Result>,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      const transaction = database.transaction(storeName, mode)
      const request = work(transaction.objectStore(storeName))
      transaction.oncomplete = () => resolve(request.result)
      transaction.onabort = () => reject(transaction.error)
    })
  }

  return {
    read: () => transact('readonly', (frames) => frames.getAll()).catch(throwStoreError('read')),
    write: (keep, added) =>
      transact('readwrite', (frames) => {
        const request = frames.delete(IDBKeyRange.lowerBound(keep))
        for (const [at, frame] of [...added].entries()) frames.put(frame, keep + at)
        return request
      }).catch(throwStoreError('write to')),
    close: async () => database.close(),
  }
}
