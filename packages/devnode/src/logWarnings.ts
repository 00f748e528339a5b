/** The log of a node that was given none. A warning must not go unseen. */
export function logWarnings(line: string): void {
  if (line.startsWith('Warning:')) console.warn(line)
}
