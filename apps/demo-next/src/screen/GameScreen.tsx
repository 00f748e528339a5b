import { ShieldedDevtools } from '@shieldkit/react/devtools'
import type { CSSProperties, ReactElement, ReactNode } from 'react'
import { ChainProvider } from '../chain/ChainProvider'
import { Site } from '../components/Site'
import type { Game } from '../games/game'
import { BrowserChainNote } from './BrowserChainNote'
import { ChainStatus } from './ChainStatus'
import styles from './GameScreen.module.css'
import { Players } from './Players'

const card: CSSProperties = {
  padding: 18,
  border: '2px solid var(--line)',
  borderRadius: 'var(--radius)',
  background: 'var(--card)',
}

type GameScreenProps = { game: Game; children: ReactNode }

/** A game's whole page: its players, its board and its rules, on its chain. */
export function GameScreen({ game, children }: GameScreenProps): ReactElement {
  return (
    <Site current={game.slug}>
      <ChainProvider network={game.network}>
        <div className={styles.screen} style={{ '--accent': game.accent } as CSSProperties}>
          <div>
            <h1>{game.title}</h1>
            <p className={styles.tagline}>{game.tagline}</p>
          </div>
          <Players />
          <div className={styles.column}>
            <ChainStatus slug={game.slug} />
            {children}
          </div>
          <div className={styles.column}>
            <BrowserChainNote />
            <Rules game={game} />
            <ShieldedDevtools publicReads={false} style={card} />
          </div>
        </div>
      </ChainProvider>
    </Site>
  )
}

function Rules({ game }: { game: Game }): ReactElement {
  return (
    <section className={styles.rules} aria-labelledby="rules">
      <h2 id="rules">How to play</h2>
      <ol>
        {game.steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      <dl>
        <dt>Hidden</dt>
        <dd>{game.hidden}</dd>
        <dt>Public</dt>
        <dd>{game.visible}</dd>
      </dl>
    </section>
  )
}
