import type { CSSProperties, ReactElement } from 'react'
import { Link } from '../components/Link'
import { Site } from '../components/Site'
import type { Game } from '../games/game'
import { games } from '../games/registry'
import { GameCode } from '../manual/GameCode'
import { Html } from '../manual/Html'
import { codeToHtml } from '../manual/toHtml'
import styles from './page.module.css'

const commands = `npm run create -- ../my-app
cd ../my-app && npm run dev`

export default function HomePage(): ReactElement {
  return (
    <Site>
      <div className={styles.hero}>
        <h1>
          Small games, <mark>real secrets</mark>
        </h1>
        <p>
          On most chains anyone can read every move. Here moves are encrypted, and the contract
          decides who may see the result. Each game is a few React hooks from Shieldkit.
        </p>
      </div>
      <section className={styles.start} aria-labelledby="start">
        <div>
          <h2 id="start">Build your own</h2>
          <p>
            Run these in a clone of Shieldkit. <Link href="/manual">Read the manual</Link>
          </p>
        </div>
        <Html html={codeToHtml(commands, 'sh')} />
      </section>
      <ul className={styles.games}>
        {games.map((game) => (
          <GameCard key={game.slug} game={game} />
        ))}
      </ul>
      <section className={styles.who} aria-labelledby="who">
        <h2 id="who">What is hidden from whom</h2>
        <dl>
          <div>
            <dt>You</dt>
            <dd>see your own moves, and what a contract tells you once you prove who you are.</dd>
          </div>
          <div>
            <dt>Other players and onlookers</dt>
            <dd>
              see no secret number or word. On Seismic they do see who called which contract, when,
              and for how much gas.
            </dd>
          </div>
          <div>
            <dt>Whoever runs the node</dt>
            <dd>
              is kept out by secure hardware on a real network, though on TEN the gateway that
              relays your requests can read them. Shieldkit’s dev node has no such hardware, and its
              default key is public: tell it nothing that matters.
            </dd>
          </div>
        </dl>
      </section>
    </Site>
  )
}

async function GameCard({ game }: { game: Game }): Promise<ReactElement> {
  const { default: Art } = await import(`../games/${game.slug}/Art.tsx`)
  return (
    <li style={{ '--accent': game.accent } as CSSProperties}>
      <div className={styles.card}>
        <div className={styles.art} aria-hidden="true">
          <Art />
        </div>
        <h2>
          <Link href={`/${game.slug}`}>{game.title}</Link>
        </h2>
        <p>{game.tagline}</p>
      </div>
      <GameCode game={game} />
    </li>
  )
}
