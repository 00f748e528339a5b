import type * as deferredActions from './deferredActions.js'

type Deferred = typeof deferredActions
type Action = (...parameters: never[]) => unknown

/** Stand-ins for actions that are loaded on first use, and so stay out of a page's first load. */
export function defer<name extends keyof Deferred>(...names: name[]): Pick<Deferred, name> {
  const standIn =
    (name: name): Action =>
    async (...parameters) =>
      ((await import('./deferredActions.js'))[name] as Action)(...parameters)
  return Object.fromEntries(names.map((name) => [name, standIn(name)])) as Pick<Deferred, name>
}
