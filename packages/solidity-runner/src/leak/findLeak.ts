import { isShielded } from '@shieldkit/viem-shielded/internal'
import type { Difference } from './channels.js'
import type { Notes } from './Notes.js'
import { compareRuns, type Trial, type WatchedRun, watchRun } from './watchRun.js'

/** Two runs that differ in their arguments alone, or else in the random number at `draw` alone. */
export type Finding = { runs: [WatchedRun, WatchedRun]; difference: Difference; draw?: number }

/** Gives `from` the random numbers of `to`, one at a time, until an onlooker can tell. */
async function findDraw(trial: Trial, from: WatchedRun, to: WatchedRun, notes: Notes) {
  const { allowedChannels } = trial.test
  let before = from
  for (const [draw, drawn] of to.secrets.draws.entries()) {
    const { args, draws } = before.secrets
    if (draws[draw] === drawn) continue
    const after = await watchRun(trial, { args, draws: draws.toSpliced(draw, 1, drawn) })
    let difference = compareRuns(trial, before, after)
    // Drawing again until a number is in range costs gas, and tells nothing of the one that is kept.
    if (difference?.channel === 'gas' && after.secrets.draws.length !== draws.length) {
      notes.addRedraw()
      difference = compareRuns(trial, before, after, [...allowedChannels, 'gas'])
    }
    if (difference) return { runs: [before, after], difference, draw } satisfies Finding
    before = after
  }
  return undefined
}

/** Compares two runs, and tells a leak of the arguments from one of a random number. */
export async function findLeak(
  trial: Trial,
  first: WatchedRun,
  run: WatchedRun,
  notes: Notes,
): Promise<Finding | undefined> {
  const whole = compareRuns(trial, first, run)
  if (!whole) return undefined
  const { args, draws } = run.secrets
  const drewAlike = first.secrets.draws.every((drawn, at) => drawn === (draws[at] ?? drawn))
  if (drewAlike) return { runs: [first, run], difference: whole }
  const between = await watchRun(trial, { args, draws: first.secrets.draws })
  const difference = compareRuns(trial, first, between)
  if (difference) return { runs: [first, between], difference }
  if (!trial.test.inputs.some(isShielded)) return findDraw(trial, between, run, notes)

  // A test with secrets of its own may be of a lottery that shows its draw on purpose.
  const shown = compareRuns(trial, between, run)
  if (shown) notes.addShownRandom(shown)
  // The arguments may leak only beside the random numbers of this run.
  const other = await watchRun(trial, { args: first.secrets.args, draws })
  const last = compareRuns(trial, other, run)
  return last && { runs: [other, run], difference: last }
}
