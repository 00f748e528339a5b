export type { DevnodeServer } from './listen.js'
export type { ServeOptions } from './options.js'
export { serve } from './serve.js'
