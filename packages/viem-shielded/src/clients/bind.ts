/** An action without its first parameter, the client. It does not suit a generic action. */
export type Bound<actions> = {
  [name in keyof actions]: actions[name] extends (
    client: never,
    ...parameters: infer parameters
  ) => infer result
    ? (...parameters: parameters) => result
    : never
}

/** Turns actions into a client's methods. */
export function bind<methods>(
  client: unknown,
  actions: Record<keyof methods, (client: never, ...parameters: never[]) => unknown>,
): methods {
  const entries = Object.entries<(...parameters: never[]) => unknown>(actions)
  // A mapped type would lose each action's generics, so `methods` states them and this cast joins the two.
  return Object.fromEntries(
    entries.map(([name, action]) => [name, action.bind(undefined, client as never)]),
  ) as methods
}
