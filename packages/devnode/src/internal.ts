// What Shieldkit's other packages use. It may change in any release.

export { startServer } from './server/startServer.js'
