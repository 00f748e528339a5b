import type { CSSProperties } from 'react'

const line = '1px solid color-mix(in srgb, currentColor 25%, transparent)'
const code: CSSProperties = {
  margin: 0,
  fontFamily: 'ui-monospace, monospace',
  overflowWrap: 'anywhere',
}
const spread: CSSProperties = { display: 'flex', justifyContent: 'space-between', gap: '0.5em' }

type Part =
  | 'panel'
  | 'bar'
  | 'toggle'
  | 'button'
  | 'list'
  | 'entry'
  | 'sides'
  | 'side'
  | 'fields'
  | 'value'
  | 'address'
  | 'bytes'
  | 'warning'

/** Inline, so that there is no stylesheet to import. Colours follow the surrounding text. */
export const styles: Record<Part, CSSProperties> = {
  panel: {
    border: line,
    borderRadius: 8,
    padding: '0.75em',
    fontSize: '0.8125rem',
    lineHeight: 1.4,
  },
  bar: { ...spread, alignItems: 'center', overflowWrap: 'anywhere' },
  toggle: {
    display: 'flex',
    alignItems: 'center',
    gap: '0.35em',
    marginLeft: 'auto',
    minHeight: 28,
  },
  button: {
    font: 'inherit',
    color: 'inherit',
    background: 'none',
    border: line,
    borderRadius: 6,
    minHeight: 28,
    padding: '0 0.75em',
    cursor: 'pointer',
  },
  list: {
    listStyle: 'none',
    margin: '0.5em 0 0',
    padding: 0,
    maxHeight: '32em',
    overflowY: 'auto',
  },
  entry: { borderTop: line, padding: '0.6em 0' },
  sides: { display: 'flex', flexWrap: 'wrap', gap: '0.5em 1em', marginTop: '0.35em' },
  side: { flex: '1 1 14em', minWidth: 0, border: 0, margin: 0, padding: 0 },
  fields: {
    display: 'grid',
    gridTemplateColumns: 'auto minmax(0, 1fr)',
    gap: '0 0.75em',
    margin: 0,
  },
  value: code,
  address: { ...code, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  bytes: {
    ...code,
    overflow: 'hidden',
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: 3,
  },
  warning: {
    margin: '0.35em 0',
    padding: '0.35em 0.6em',
    borderRadius: 6,
    color: '#fff',
    background: '#b3261e',
  },
}
