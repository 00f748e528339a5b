import { devnet } from '@shieldkit/react/rainbowkit'
import Link from 'next/link'
import type { CSSProperties, ReactElement } from 'react'
import { Site } from '../components/Site'
import type { Game } from '../games/game'
import { games } from '../games/registry'
import styles from './page.module.css'

export default function HomePage(): ReactElement {
  return (
    <Site>
      <div className={styles.hero}>
        <h1>
          Small games, <mark>real secrets</mark>
        </h1>
        <p>
          On most chains anyone can read every move. Here moves are encrypted, and the contract
          decides who may see the result.
        </p>
      </div>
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
              is kept out by secure hardware on a real network, though a TEN gateway sees what
              passes through it. The dev node (chain {devnet.id}) has no such hardware, and its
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
      <div className={styles.art} aria-hidden="true">
        <Art />
      </div>
      <h2>
        <Link href={`/${game.slug}`}>{game.title}</Link>
      </h2>
      <p>{game.tagline}</p>
    </li>
  )
}
