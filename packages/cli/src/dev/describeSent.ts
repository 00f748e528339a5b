import type { Deployment } from '../project/sources.js'
import type { Step } from '../runtime/record.js'
import type { Redeployment } from './redeploy.js'

/** Names the contracts that a run of `deploy` created, and counts its calls and payments. */
export function describeSent(steps: Pick<Step, 'label' | 'to'>[]): string {
  const names = [...new Set(steps.flatMap(({ label, to }) => (to ? [] : label)))].join(', ')
  const count = steps.filter(({ to }) => to).length
  const calls = count === 1 ? '1 call' : `${count} calls`
  if (!names) return `Sent ${calls}.`
  return count > 0 ? `Deployed ${names}, and sent ${calls}.` : `Deployed ${names}.`
}

/** A line for each contract that is new, or has moved since `before`. */
export function describeAddresses(
  now: readonly Deployment[],
  before: readonly Deployment[],
): string {
  const lines = now.flatMap(({ name: network, contracts }, index) =>
    Object.entries(contracts)
      .filter(([name, { address }]) => before[index]?.contracts[name]?.address !== address)
      .map(
        ([name, { address }]) => `  ${name}: ${address}${now.length > 1 ? ` (${network})` : ''}`,
      ),
  )
  return lines.join('\n')
}

/** Says which contracts have lost their state. Otherwise a page that is now empty looks broken. */
export function describeEmptied({ deployments, emptied }: Redeployment): string | undefined {
  const lines = [...new Set(emptied)].map((name) => {
    const address = deployments.find(({ contracts }) => contracts[name])?.contracts[name]?.address
    return `${name} was deployed again, at ${address}, and starts empty. What was saved in the old contract stays there.`
  })
  return lines.join('\n') || undefined
}
