import { InvalidParameterError } from '../errors/usage.js'
import { fieldsOf } from '../protocol/fields.js'
import type { Subscription } from './types.js'

export const maxEventSignatures = 15

/** TEN accepts a filter that is too wide, and then never notifies it. */
export function checkSubscription({ params }: Subscription, hasSocket: boolean): void {
  if (!hasSocket)
    throw new InvalidParameterError('A subscription needs a WebSocket. Use one, or poll.')
  if (params[0] !== 'logs') return
  const { address, topics } = fieldsOf(params[1])
  const count = (choices: unknown) => [choices ?? []].flat().length
  const [addresses, events] = [count(address), count(Array.isArray(topics) ? topics[0] : undefined)]
  if (addresses + events === 0 || addresses > 5 || events > maxEventSignatures)
    throw new InvalidParameterError('A filter on TEN needs 1 to 5 addresses, or 1 to 15 events.')
}
