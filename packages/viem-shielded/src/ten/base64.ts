/** Go's JSON spells bytes in padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}

/** What is not base64 gives no bytes. */
export function fromBase64(text: unknown): Uint8Array {
  try {
    return Uint8Array.from(atob(text as string), (character) => character.charCodeAt(0))
  } catch {
    return new Uint8Array()
  }
}
