import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactElement, ReactNode } from 'react'
import { useExplorer } from '../context.js'
import type { Privacy } from '../data/storage.js'

/** viem's own message quotes the request, which may hold a secret. */
export function toMessage(error: unknown): string {
  const { details, shortMessage, message } = error as Record<string, string | undefined>
  return details || shortMessage || message || 'It failed.'
}

export function Loaded<data>(props: {
  query: UseQueryResult<data>
  children(data: data): ReactNode
}): ReactNode {
  const { data, error } = props.query
  if (error) return <span className="sk-error">{toMessage(error)}</span>
  return data === undefined ? <span className="sk-muted">Loading…</span> : props.children(data)
}

const privacyTexts = { private: 'private', public: 'public', unknown: 'zero or private' }

export function PrivacyTag({ privacy }: { privacy: Privacy }): ReactElement {
  return (
    <span className="sk-tag" data-tone={privacy}>
      {privacyTexts[privacy]}
    </span>
  )
}

export function Hidden({ children = 'hidden' }: { children?: ReactNode }): ReactElement {
  return <i className="sk-muted">{children}</i>
}

/** Says that only the node's view has something, and offers that view if there is one. */
export function OnlyTheNode({ children }: { children: ReactNode }): ReactElement {
  const { source, setView } = useExplorer()
  return (
    <p className="sk-muted">
      {children}{' '}
      {source.isDev && (
        <button type="button" className="sk-small" onClick={() => setView('node')}>
          View as the node
        </button>
      )}
    </p>
  )
}

export const formatTime = (seconds: number): string =>
  new Date(seconds * 1000).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })
