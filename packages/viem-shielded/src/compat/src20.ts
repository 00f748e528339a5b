import type { Client, Hex } from 'viem'
import type { SessionClient } from '../networks/types.js'
import { watchSRC20Events } from '../seismic/token/watchSRC20Events.js'
import {
  type WatchSRC20EventsParameters,
  watchSRC20EventsWithKey,
} from '../seismic/token/watchSRC20EventsWithKey.js'

export type WatchSRC20EventsWithKeyParams = WatchSRC20EventsParameters & { viewingKey: Hex }

export type SRC20PublicActions = {
  watchSRC20EventsWithKey(
    viewingKey: Hex,
    parameters: WatchSRC20EventsParameters,
  ): Promise<() => void>
}

export type SRC20WalletActions = {
  watchSRC20Events(parameters: WatchSRC20EventsParameters): Promise<() => void>
}

/** For `client.extend`. A shielded client has this method already. */
export function src20PublicActions(client: Client): SRC20PublicActions {
  return {
    watchSRC20EventsWithKey: (key, parameters) => watchSRC20EventsWithKey(client, key, parameters),
  }
}

/** For `client.extend`. A shielded wallet client has this method already. */
export function src20WalletActions(client: SessionClient): SRC20WalletActions {
  return { watchSRC20Events: (parameters) => watchSRC20Events(client, parameters) }
}
