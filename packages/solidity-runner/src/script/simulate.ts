import { UsageError } from '@shieldkit/solidity/internal'
import { getAddress, type Hex } from 'viem'
import type { Terminal } from '../report/Terminal.js'
import { defaultSender } from '../vm/addresses.js'
import { explainRevert } from './explainRevert.js'
import { type Fork, MissingState } from './Fork.js'
import { type PrivacyGuard, PrivateStateNeeded } from './PrivacyGuard.js'
import { type Script, ScriptRun } from './ScriptRun.js'

const useClient = 'Make that call from `shieldkit deploy` or a client, which need no simulation.'

/**
 * Fetches what a run lacked, so that it can be repeated. Throws if only the node can know that, or
 * if asking for it might show a secret.
 */
export async function fetchMissing(
  error: unknown,
  { fork, guard, place }: { fork: Fork | undefined; guard?: PrivacyGuard; place?: string },
): Promise<void> {
  if (error instanceof PrivateStateNeeded)
    throw new UsageError(
      `${place} needs the private state of ${getAddress(error.address)}, which a node does not give out, so it can't be simulated. ${useClient}`,
    )
  if (!(error instanceof MissingState) || !fork) throw error
  if (guard?.isNearSecret)
    throw new UsageError(
      `${place} reads an account or a public slot that a shielded value may have picked. Asking the node for it could show that value, so it can't be simulated. ${useClient}`,
    )
  await fork.fetch(error)
}

type Attempt = { run: ScriptRun; error: string | undefined; output: Hex }

/** Runs the script again and again, until it lacks nothing of the node's state. */
async function runToEnd(script: Script, usesDecoys: boolean): Promise<Attempt | undefined> {
  const variables = { ...process.env }
  let libraryDeployer = script.sender ?? defaultSender
  for (;;) {
    let run: ScriptRun | undefined
    try {
      run = new ScriptRun(script, libraryDeployer, usesDecoys)
      const result = await run.run()
      // The libraries are paid for by whoever sends the first transaction.
      const first = run.executor.cheats.broadcastCalls[run.libraries.length]?.from
      const isSettled = libraryDeployer !== defaultSender || run.libraries.length === 0
      if (isSettled || !first || first === defaultSender) return { run, ...result }
      libraryDeployer = first
    } catch (error) {
      if (usesDecoys && error instanceof PrivateStateNeeded) return undefined
      const watched = run && !usesDecoys && { guard: run.guard, place: run.place }
      await fetchMissing(error, { fork: script.fork, ...watched })
    } finally {
      for (const name of Object.keys(process.env))
        if (!(name in variables)) delete process.env[name]
      Object.assign(process.env, variables)
    }
  }
}

/**
 * Runs a script, and prints its logs. It runs first with decoys for its shielded arguments, and so
 * learns which of the node's state it needs whatever the secrets are.
 */
export async function simulate(
  script: Script,
  { log, addSecret }: Terminal,
): Promise<{ run: ScriptRun; output: Hex }> {
  const scout = script.fork && (await runToEnd(script, true))
  const attempt = scout && !scout.run.guard.hasSeenSecret ? scout : await runToEnd(script, false)
  const { run, ...result } = attempt as Attempt
  const { cheats, settings, hasFailedAssertion } = run.executor
  for (const key of cheats.keys.values())
    for (const text of [key.slice(2), String(BigInt(key))]) if (BigInt(key) >> 64n) addSecret(text)
  if (run.logs.length > 0) log(['== Logs ==', ...run.logs].join('\n  ').concat('\n'))
  if (result.error) {
    const reason = explainRevert(result, settings.contracts, run.guard.hasSeenSecret)
    throw new UsageError(`The script failed at ${run.place}: ${reason}`)
  }
  if (hasFailedAssertion) throw new UsageError('An assertion of the script failed.')
  return { run, output: result.output }
}
