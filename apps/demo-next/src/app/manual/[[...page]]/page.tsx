import type { Metadata } from 'next'
import type { ReactElement } from 'react'
import { Site } from '../../../components/Site'
import { listPages, readPage } from '../../../manual/files'
import { Html } from '../../../manual/Html'
import { markdownToHtml } from '../../../manual/toHtml'
import styles from '../../page.module.css'

type PageProps = { params: Promise<{ page?: string[] }> }

export const dynamicParams = false

export function generateStaticParams(): { page: string[] }[] {
  return [{ page: [] }, ...listPages().map((name) => ({ page: [name] }))]
}

export async function generateMetadata({ params }: PageProps): Promise<Metadata> {
  const name = (await params).page?.[0]
  return { title: (name && /^# (.*)/.exec(readPage(name))?.[1]) || 'Manual' }
}

/** The repository's README and docs, so that the site needs no link to where those are hosted. */
export default async function ManualPage({ params }: PageProps): Promise<ReactElement> {
  const markdown = readPage((await params).page?.[0])
  return (
    <Site current="manual">
      <article className={styles.manual}>
        <Html html={markdownToHtml(markdown, listPages())} />
      </article>
    </Site>
  )
}
