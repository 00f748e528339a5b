import type { Client } from 'viem'
import { getLogs as getPlainLogs } from 'viem/actions'
import { withHistory } from './withLogs.js'

/** viem's `getLogs`, read in pages that the endpoint takes, and checked for a missing end. */
export const getLogs: typeof getPlainLogs = (client, parameters) =>
  getPlainLogs(withHistory(client as Client), parameters)
