// solc counts UTF-8 bytes. Sources are held with one character per byte, so its offsets index them.

export function toByteText(text: string): string {
  return Buffer.from(text, 'utf8').toString('latin1')
}

export function fromByteText(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString('utf8')
}
