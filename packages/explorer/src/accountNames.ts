const names = 'alice bob carol dave erin frank grace heidi ivan judy'.split(' ')

/** What the terminal and the explorer call a dev account. */
export function getAccountName(index: number): string {
  return names[index] ?? `account${index}`
}
