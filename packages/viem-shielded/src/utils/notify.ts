/** Runs an app's callback after the work is done. If it throws, the work has still succeeded. */
export function notify(callback: () => unknown): void {
  try {
    callback()
  } catch (error) {
    console.error(error)
  }
}
