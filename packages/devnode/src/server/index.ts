export type { DevnodeServer, ServeOptions } from './listen.js'
export { serve } from './serve.js'
