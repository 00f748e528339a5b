import Link from 'next/link'
import type { ReactElement } from 'react'
import { Site } from '../components/Site'
import styles from './page.module.css'

export default function NotFoundPage(): ReactElement {
  return (
    <Site>
      <div className={styles.hero}>
        <h1>Nothing is hidden here</h1>
        <p>
          There is just no such page. <Link href="/">Back to the games</Link>
        </p>
      </div>
    </Site>
  )
}
