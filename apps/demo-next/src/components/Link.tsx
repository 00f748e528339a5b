import NextLink from 'next/link'
import type { ComponentProps, ReactElement } from 'react'

/** A link that fetches its page only when followed. Prefetching would load every game's code. */
export function Link(props: ComponentProps<typeof NextLink>): ReactElement {
  return <NextLink prefetch={false} {...props} />
}
