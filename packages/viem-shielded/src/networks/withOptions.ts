import type { ShieldedNetwork } from './types.js'

/**
 * Notes the options that a network was made with, so that `shieldkit build` can make it again in
 * the app. They are not enumerable: a changed copy of the network must not pass for the original.
 */
export function withOptions(network: ShieldedNetwork, options: object): ShieldedNetwork {
  return Object.defineProperty(network, 'options', { value: options })
}
