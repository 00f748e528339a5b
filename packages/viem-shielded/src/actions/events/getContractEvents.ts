import type { Client } from 'viem'
import { getContractEvents as getPlainEvents } from 'viem/actions'
import { withHistory } from './withLogs.js'

/** viem's `getContractEvents`, read in pages that the endpoint takes, and checked for a missing end. */
export const getContractEvents: typeof getPlainEvents = (client, parameters) =>
  getPlainEvents(withHistory(client as Client), parameters)
