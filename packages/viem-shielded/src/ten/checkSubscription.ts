import { InvalidParameterError } from '../errors/usage.js'
import type { Subscription } from './types.js'

/** TEN accepts a filter that is too wide, and then never notifies it. */
export function checkSubscription({ params }: Subscription, hasSocket: boolean): void {
  if (!hasSocket)
    throw new InvalidParameterError('A subscription needs a WebSocket. Use one, or poll.')
  if (params[0] !== 'logs') return
  const { address, topics } = Object(params[1])
  const count = (choices: unknown) => [choices ?? []].flat().length
  const [addresses, events] = [count(address), count(topics?.[0])]
  if (addresses + events === 0 || addresses > 5 || events > 15)
    throw new InvalidParameterError('A filter on TEN needs 1 to 5 addresses, or 1 to 15 events.')
}
