/** The log of a quiet node. A warning must not go unseen. */
export function logWarnings(line: string): void {
  if (line.startsWith('Warning:')) console.warn(line)
}

/** The log of a node that was given none: warnings, and what `console.log` and `verbose` ask for. */
export function defaultLog(line: string): void {
  if (/^(console\.log:|Failed )/.test(line)) console.log(line)
  else logWarnings(line)
}
