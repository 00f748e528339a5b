/** The settings that decide the next block's timestamp. Plain data, so a snapshot can copy it. */
export type Clock = {
  /** How far the chain's time is ahead of the machine's. */
  offsetMs: number
  /** The exact time of the next block, if one was set. */
  nextMs?: number | undefined
  /** A fixed step from each block to the next, if one was set. */
  stepMs?: number | undefined
}

/** Blocks may share a second, but never a millisecond. */
export function getNextTimestamp(clock: Clock, parentMs: number): number {
  const { offsetMs, nextMs, stepMs } = clock
  const targetMs = nextMs ?? (stepMs === undefined ? Date.now() + offsetMs : parentMs + stepMs)
  return Math.max(targetMs, parentMs + 1)
}

/**
 * The clock after a block is mined. If the block's time was set, the clock continues from that
 * time.
 */
export function advanceClock(clock: Clock, minedMs: number): Clock {
  if (clock.nextMs === undefined && clock.stepMs === undefined) return clock
  return { offsetMs: minedMs - Date.now(), stepMs: clock.stepMs }
}
