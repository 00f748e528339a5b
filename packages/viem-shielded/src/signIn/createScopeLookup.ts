import type { Address, Client } from 'viem'
import { getConnectionState } from '../endpoint/state.js'
import { createLookup, type Lookup } from '../utils/createLookup.js'
import { readScope } from './getSignInScope.js'

const createScopes = () => new Map<string, Address>()

/**
 * Remembers each contract's `getSignInScope`, for a framework binding that must choose a signer
 * while it renders. `onChange` is called when `peek` may have something new.
 *
 * @example
 * const scope = await createScopeLookup(client).get(address)
 */
export function createScopeLookup(
  client: Client,
  onChange: () => void = () => {},
): Lookup<Address | null | undefined> {
  // A client's lookups share their finds, so that a lagging node can't make two of them disagree.
  const found = getConnectionState(client, createScopes)
  async function ask(address: Address) {
    const scope = found.get(address.toLowerCase()) ?? (await readScope(client, address))
    if (scope) found.set(address.toLowerCase(), scope)
    return scope
  }
  return createLookup({ ask, isFinal: (scope) => scope !== undefined, onChange })
}
