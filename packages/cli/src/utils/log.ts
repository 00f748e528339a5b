import { redact } from './redact.js'

export function log(text: string): void {
  console.log(redact(text))
}

export function warn(text: string): void {
  console.error(redact(text))
}
