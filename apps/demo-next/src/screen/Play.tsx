'use client'

import { type ComponentType, lazy, type ReactElement } from 'react'

const loaded = new Map<string, ComponentType>()

/** A game's own `Play.tsx`. Were the server to import it, each page would fetch every game. */
export function Play({ slug }: { slug: string }): ReactElement {
  const Game = loaded.get(slug) ?? lazy(() => import(`../games/${slug}/Play.tsx`))
  loaded.set(slug, Game)
  return <Game />
}
