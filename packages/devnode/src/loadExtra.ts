import { DevnodeError } from './errors.js'
import { extras } from './extras.js'

type Extras = { [Name in keyof typeof extras]: Awaited<ReturnType<(typeof extras)[Name]>> }

const loaders: { [Name in keyof Extras]: () => Promise<Extras[Name]> } = extras

/** A part of the node could not be fetched. That says nothing about the request that needed it. */
export class LoadError extends DevnodeError {}

/** Loads one of the `extras`. In a browser that can take a request, which can fail. */
export async function loadExtra<Name extends keyof Extras>(name: Name): Promise<Extras[Name]> {
  return loaders[name]().catch((cause) => {
    throw new LoadError(
      `The dev node could not load its ${name} code. Check the connection, or reload the page.`,
      { cause },
    )
  })
}
