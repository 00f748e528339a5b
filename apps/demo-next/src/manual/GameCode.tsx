import type { ReactElement } from 'react'
import type { Game } from '../games/game'
import { readHooks } from './files'
import { Html } from './Html'
import styles from './Html.module.css'
import { codeToHtml } from './toHtml'

/** The lines that drive a game, read from its source. */
export function GameCode({ game }: { game: Game }): ReactElement {
  return (
    <figure className={styles.figure}>
      <Html html={codeToHtml(readHooks(game), 'ts')} />
      <figcaption>
        From{' '}
        <code>
          src/games/{game.slug}/{game.hooksFile}
        </code>
      </figcaption>
    </figure>
  )
}
