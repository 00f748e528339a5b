import type { Hex } from 'viem'
import { revertError } from '../actions/contract/revert.js'
import { readFailure } from '../endpoint/failures.js'
import type { SessionClient } from '../networks/types.js'
import { tryOpen } from '../protocol/seismic/open.js'
import { tryOpenEnvelope } from '../protocol/seismic/openEnvelope.js'
import { getKeys } from '../seismic/encryption/getKeys.js'
import { flattenMetadata, type TxSeismicMetadata } from './metadata.js'

/**
 * Opens the revert data of a signed read that the app sent by hand, as viem's `RawContractError`.
 * It gives `error` itself if that has nothing that opens.
 */
export async function decryptRevertError(
  client: SessionClient,
  error: unknown,
  metadata?: TxSeismicMetadata | undefined,
): Promise<unknown> {
  const { data = '0x' } = readFailure(error)
  if (!metadata || data === '0x') return error
  const { responseKey } = getKeys(client)
  const fields = flattenMetadata(metadata)
  const opened: Hex | undefined =
    tryOpenEnvelope(responseKey, data, fields) ?? tryOpen([responseKey], data, fields)
  return opened ? revertError(opened) : error
}
