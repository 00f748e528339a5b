import { ShieldedError } from './base.js'

/** A play account's key can't be kept, or can't be read back. */
export class PlayAccountStorageError extends ShieldedError {
  constructor(damagedItem?: string | undefined) {
    super(
      'PlayAccountStorageError',
      damagedItem
        ? `The stored item ${damagedItem} is not a private key. Restore it, or remove it to make a new play account.`
        : "Storage is blocked or full, so a play account's funds would be lost with this page. Allow site data, or play with the wallet. Outside a browser, pass `storage`.",
    )
  }
}
