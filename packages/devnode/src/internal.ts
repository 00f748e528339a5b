// What Shieldkit's other packages use. It may change in any release.

export { listenWith } from './server/listen.js'
export type { Handler } from './server/options.js'
export { type HostedNode, openNode, startServer } from './server/startServer.js'
export { findLockHolder, takeLock } from './storage/fileLock.js'
