'use client'

import type { ReactElement } from 'react'
import { Site } from '../../components/Site'
import styles from '../page.module.css'

/** A game reads `localStorage` as it renders, and a browser that blocks site data throws. */
function isStorageBlocked(): boolean {
  try {
    return !localStorage
  } catch {
    return true
  }
}

/** Takes the place of a game that has thrown. The error may quote a move, so it is not shown. */
export default function GameError(): ReactElement {
  return (
    <Site>
      <div className={styles.hero}>
        <h1>This game cannot run</h1>
        <p role="alert">
          {isStorageBlocked()
            ? 'Your browser does not let this site save data. Allow that in its settings, and reload.'
            : 'The page has failed. Reload to try again.'}
        </p>
      </div>
    </Site>
  )
}
