import type { Step } from '../runtime/record.js'

/** Names the contracts that a run of `deploy` created, and counts its calls and payments. */
export function describeSent(steps: Pick<Step, 'label' | 'to'>[]): string {
  const names = [...new Set(steps.flatMap(({ label, to }) => (to ? [] : label)))].join(', ')
  const count = steps.filter(({ to }) => to).length
  const calls = count === 1 ? '1 call' : `${count} calls`
  if (!names) return `Sent ${calls}.`
  return count > 0 ? `Deployed ${names}, and sent ${calls}.` : `Deployed ${names}.`
}
