import type { ReactElement } from 'react'
import { Link } from '../components/Link'
import { Site } from '../components/Site'
import styles from './page.module.css'

export default function NotFoundPage(): ReactElement {
  return (
    <Site>
      <div className={styles.hero}>
        <h1>Page not found</h1>
        <p>
          This site has no page at that address. <Link href="/">Back to the games</Link>
        </p>
      </div>
    </Site>
  )
}
