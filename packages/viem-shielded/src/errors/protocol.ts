import { ShieldedError } from './base.js'

/** A transaction, key or ciphertext breaks the wire format. It names the field, never its value. */
export class ProtocolError extends ShieldedError {
  constructor(message: string) {
    super('ProtocolError', message)
  }
}

export function invalid(field: string, expected: string): never {
  throw new ProtocolError(`Invalid ${field}: expected ${expected}.`)
}
