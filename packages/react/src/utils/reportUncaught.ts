/** Shows an error that no caller can receive, as an unhandled rejection. TanStack Query does too. */
export function reportUncaught(error: unknown): void {
  void Promise.reject(error)
}
