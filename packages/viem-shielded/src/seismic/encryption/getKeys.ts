import { unsupported } from '../../errors/usage.js'
import type { SessionClient } from '../../networks/types.js'
import type { EncryptionKeys } from '../types.js'

export function getKeys(client: SessionClient): EncryptionKeys {
  return client.session.getKeys?.() ?? unsupported('AES key')
}
