import type { ReactElement, ReactNode } from 'react'
import { games } from '../games/registry'
import { Link } from './Link'
import styles from './Site.module.css'

type SiteProps = {
  /** The slug of the game on this page, or `manual`. */
  current?: string | undefined
  children: ReactNode
}

/** The frame around every page. */
export function Site({ current, children }: SiteProps): ReactElement {
  return (
    <div className={styles.site}>
      <header className={styles.header}>
        <Link href="/" className={styles.brand}>
          <svg viewBox="0 0 32 32" aria-hidden="true">
            <path d="M16 2l12 4v9c0 7-5 12-12 15C9 27 4 22 4 15V6Z" />
            <path d="M16 9a3.5 3.5 0 0 1 1.7 6.6L19 22h-6l1.3-6.4A3.5 3.5 0 0 1 16 9Z" />
          </svg>
          <span>Shieldkit</span>
        </Link>
        <nav aria-label="Pages">
          {[...games.map((game) => game.slug), 'manual'].map((slug) => (
            <Link key={slug} href={`/${slug}`} aria-current={slug === current ? 'page' : undefined}>
              {slug}
            </Link>
          ))}
        </nav>
      </header>
      <main>{children}</main>
    </div>
  )
}
