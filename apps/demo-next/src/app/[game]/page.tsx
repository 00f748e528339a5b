import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactElement } from 'react'
import type { Game } from '../../games/game'
import { games } from '../../games/registry'
import { GameScreen } from '../../screen/GameScreen'

type PageProps = { params: Promise<{ game: string }> }

export const dynamicParams = false

export function generateStaticParams(): { game: string }[] {
  return games.map(({ slug }) => ({ game: slug }))
}

async function findGame({ params }: PageProps): Promise<Game> {
  const { game } = await params
  return games.find(({ slug }) => slug === game) ?? notFound()
}

export async function generateMetadata(props: PageProps): Promise<Metadata> {
  const { title, tagline } = await findGame(props)
  return { title, description: tagline }
}

export default async function GamePage(props: PageProps): Promise<ReactElement> {
  return <GameScreen game={await findGame(props)} />
}
