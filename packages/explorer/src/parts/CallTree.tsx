import type { DescribedCall } from '@shieldkit/evm/decode'
import type { ReactElement } from 'react'

/** The line on which a failure began: in the innermost call whose reason was passed on. */
export function findFailure(call: DescribedCall): DescribedCall['source'] {
  const last = call.children.at(-1)
  const isPassedOn = typeof last === 'object' && last.isFailed && last.detail === call.detail
  return (isPassedOn ? findFailure(last) : undefined) ?? call.source
}

export function SourceLine({ source }: { source: DescribedCall['source'] }): ReactElement | null {
  if (!source) return null
  return (
    <div className="sk-source">
      <span className="sk-muted">
        {source.file}:{source.line}
      </span>
      {source.text && <code>{source.text}</code>}
    </div>
  )
}

export const formatHead = ({ isCreation, target, rest }: DescribedCall): string =>
  isCreation ? `new ${target}${rest.replace(/@.*/, '')}` : target + rest

export function CallTree({ call }: { call: DescribedCall }): ReactElement {
  return (
    <div className="sk-call" data-failed={call.isFailed || undefined}>
      <div>
        <code>
          {call.isCreation && 'new '}
          <b>{call.target}</b>
          {call.rest}
        </code>{' '}
        <small className="sk-muted">{call.gasUsed.toLocaleString('en')} gas</small>
      </div>
      <ul>
        {call.children.map((child, at) => (
          <li key={at}>
            {typeof child === 'string' ? <code>emit {child}</code> : <CallTree call={child} />}
          </li>
        ))}
        <li>
          <code className={call.isFailed ? 'sk-error' : 'sk-muted'}>
            ← [{call.status}] {call.detail}
          </code>
          <SourceLine source={call.source} />
        </li>
      </ul>
    </div>
  )
}
