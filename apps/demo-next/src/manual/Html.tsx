import type { ReactElement } from 'react'
import styles from './Html.module.css'

/** Shows what `toHtml.ts` has made of the repository's own files. */
export function Html({ html }: { html: string }): ReactElement {
  return <div className={styles.html} dangerouslySetInnerHTML={{ __html: html }} />
}
