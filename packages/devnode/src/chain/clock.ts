/** The settings that decide the next block's timestamp. Plain data, so a snapshot can copy it. */
export type Clock = {
  /** How far the chain's time is ahead of the machine's. */
  offsetMs: number
  /** The exact time of the next block, if one was set. */
  nextMs?: number | undefined
  /** A fixed step from each block to the next, if one was set. */
  stepMs?: number | undefined
  /** The time that the clock was last set to, until a block is mined. It may be before the head's. */
  setMs?: number | undefined
}

/** Blocks may share a second, but not a millisecond. Time goes back only if it was set to. */
export function getNextTimestamp(clock: Clock, parentMs: number): number {
  const { offsetMs, nextMs, stepMs, setMs } = clock
  const fromMs = setMs ?? parentMs
  const targetMs = nextMs ?? (stepMs === undefined ? Date.now() + offsetMs : fromMs + stepMs)
  return Math.max(targetMs, setMs ?? parentMs + 1)
}

/** Whether a cheat method has a say in the next block's time, beyond an offset. */
export function isTimeSet({ nextMs, stepMs, setMs }: Clock): boolean {
  return (nextMs ?? stepMs ?? setMs) !== undefined
}

/**
 * The clock after a block is mined. If the block's time was set, the clock continues from that
 * time.
 */
export function advanceClock(clock: Clock, minedMs: number): Clock {
  if (!isTimeSet(clock)) return clock
  return { offsetMs: minedMs - Date.now(), stepMs: clock.stepMs }
}
