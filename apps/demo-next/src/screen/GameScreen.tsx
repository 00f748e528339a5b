import { ShieldedDevtools } from '@shieldkit/react/devtools'
import type { CSSProperties, ReactElement } from 'react'
import { ChainProvider } from '../chain/ChainProvider'
import { Site } from '../components/Site'
import type { Game } from '../games/game'
import { GameCode } from '../manual/GameCode'
import { BrowserChainNote } from './BrowserChainNote'
import { GameGate } from './GameGate'
import styles from './GameScreen.module.css'
import { Play } from './Play'
import { PlayAccountOffer } from './PlayAccountOffer'
import { Players } from './Players'

const card: CSSProperties = {
  padding: 18,
  border: '2px solid var(--line)',
  borderRadius: 'var(--radius)',
  background: 'var(--card)',
}

/** A game's whole page: its players, its board and its rules, on its chain. */
export function GameScreen({ game }: { game: Game }): ReactElement {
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
            <GameGate slug={game.slug}>
              <Play slug={game.slug} />
            </GameGate>
          </div>
          <div className={styles.column}>
            <PlayAccountOffer />
            <Rules game={game} />
            <BrowserChainNote />
            <ShieldedDevtools publicReads={false} style={card} />
          </div>
        </div>
      </ChainProvider>
      <section className={styles.code} aria-labelledby="code">
        <h2 id="code">The hooks behind this game</h2>
        <GameCode game={game} />
      </section>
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
