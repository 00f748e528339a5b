import { InvalidParameterError } from '../errors/usage.js'
import type { SessionClient, SessionViewingKey } from '../networks/types.js'

export function getViewingKey({ session }: SessionClient): SessionViewingKey {
  if (session?.viewingKey) return session.viewingKey
  throw new InvalidParameterError('This needs a shielded wallet client on a TEN chain.')
}
