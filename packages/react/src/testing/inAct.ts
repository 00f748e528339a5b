import * as React from 'react'

/** Runs a change inside React's `act` where the test environment asks for that. */
export async function inAct(change: () => Promise<unknown>): Promise<void> {
  // Production builds, such as a static Storybook's, have no `act` to import by name.
  const act: typeof React.act | undefined = Reflect.get(React, 'act')
  if (act && Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT')) await act(change)
  else await change()
}
