/** Runs one call at a time. Of the calls that come meanwhile, only the last is run afterwards. */
export function runLatest<input>(run: (input: input) => Promise<void>): (input: input) => void {
  let next: { input: input } | undefined
  let isRunning = false
  return async (input) => {
    next = { input }
    if (isRunning) return
    isRunning = true
    while (next) {
      const taken = next
      next = undefined
      // What fails is made up for by the next call.
      await run(taken.input).catch(() => {})
    }
    isRunning = false
  }
}
