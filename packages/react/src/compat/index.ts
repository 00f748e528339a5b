// The main entry, for apps that move over from seismic-react. The names listed here take the place
// of the main entry's.

export * from '../index.js'
export { type UseShieldedContractReturnType, useShieldedContract } from './useShieldedContract.js'
