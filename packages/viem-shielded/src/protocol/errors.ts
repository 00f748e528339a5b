import { BaseError } from 'viem'

/** A transaction, key or ciphertext breaks the wire format. It names the field, never its value. */
export class ProtocolError extends BaseError {
  constructor(message: string) {
    super(message, { name: 'ProtocolError' })
  }
}

export function invalid(field: string, expected: string): never {
  throw new ProtocolError(`Invalid ${field}: expected ${expected}.`)
}
