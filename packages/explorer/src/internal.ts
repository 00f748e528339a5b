// What the `shieldkit` command uses. It needs no React, and may change in any release.

export { getAccountName } from './accountNames.js'
export type { ProjectInfo } from './types.js'

/** Where the build puts the page's script. */
export function getPageScript(): URL {
  return new URL('../dist/bundle/page.js', import.meta.url)
}
