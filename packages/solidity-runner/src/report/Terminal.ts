/** Where the runner prints. It has no output of its own, so that no line bypasses `addSecret`. */
export type Terminal = {
  log(text: string): void
  warn(text: string): void
  /** Keeps a text, such as a script's private key, out of every later line and error. */
  addSecret(secret: string): void
}
