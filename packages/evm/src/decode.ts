export { ChainDecoder, type KnownContract } from './trace/chainDecoder.js'
export type { DescribedCall } from './trace/describeCall.js'
export { parseValue } from './trace/parseValue.js'
export type { TracedCall } from './trace/tracedCall.js'
