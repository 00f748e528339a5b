import * as Base64 from 'ox/Base64'

/** Reads bytes from Go's JSON, which spells them in padded base64. Anything else gives no bytes. */
export function readBase64(value: unknown): Uint8Array {
  // ox reads an unknown character as zero.
  const isBase64 =
    typeof value === 'string' && value.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(value)
  return Base64.toBytes(isBase64 ? value : '')
}
