import type { Terminal } from '@shieldkit/solidity-runner/internal'
import { addSecret, redact } from './redact.js'

export function log(text: string): void {
  console.log(redact(text))
}

export function warn(text: string): void {
  console.error(redact(text))
}

export const terminal: Terminal = { log, warn, addSecret }
