import { InvalidParameterError } from '../../errors/usage.js'
import type { SessionClient } from '../../networks/types.js'
import { checkRegistration } from './checkRegistration.js'
import { getKey } from './getKey.js'
import {
  type WatchSRC20EventsParameters,
  watchSRC20EventsWithKey,
} from './watchSRC20EventsWithKey.js'

/** As {@link watchSRC20EventsWithKey}, with the account's own key, which costs one signed read. */
export async function watchSRC20Events(
  client: SessionClient,
  parameters: WatchSRC20EventsParameters,
): Promise<() => void> {
  if (!(await checkRegistration(client, client.account.address)))
    throw new InvalidParameterError('The account has no Directory key. Call registerKey first.')
  return watchSRC20EventsWithKey(client, await getKey(client), parameters)
}
