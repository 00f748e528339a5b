// What Shieldkit's other packages use. It may change in any release.

export { startServer } from './server/startServer.js'
export { findLockHolder, takeLock } from './storage/fileLock.js'
