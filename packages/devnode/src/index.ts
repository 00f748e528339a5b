export type { DevAccount } from './accounts.js'
export { createDevnode } from './createDevnode.js'
export type { DevnodeOptions } from './options.js'
export type { Devnode } from './provider.js'
