'use client'

import { hashKey } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { UseShieldedReadReturnType } from '../index.js'
import { Control, type ControlProps, type ControlView, toErrorText } from './Control.js'
import { WalletPrompt } from './WalletPrompt.js'

const defaults = {
  mask: '••••' as ReactNode,
  /** What a screen reader says in place of the mask. */
  hidden: 'Hidden' as ReactNode,
  loading: '…' as ReactNode,
  reveal: 'Reveal' as ReactNode,
  signToReveal: 'Sign to reveal' as ReactNode,
  hide: 'Hide' as ReactNode,
  retry: 'Try again' as ReactNode,
  stale: 'It may have changed since you last looked.' as ReactNode,
}

type State = 'hidden' | 'loading' | 'shown' | 'error'

type Read<data> = Pick<
  UseShieldedReadReturnType,
  'needsSignature' | 'isFetching' | 'isEnabled' | 'isStale' | 'expiresAt' | 'queryKey'
> & { data: data | undefined; error: Error | null; refetch(): unknown }

export type PrivateValueProps<data = unknown> = ControlProps<
  typeof defaults,
  ControlView<State> & { value: ReactNode }
> & {
  /** What `useShieldedRead` or `useSRC20Balance` returned. */
  read: Read<data>
  /** Names the value for a screen reader. */
  label: string
  /** Hides the value until the user asks, also where it loads with no prompt. */
  defaultHidden?: boolean | undefined
  /** Formats the value. The default is `String`. */
  children?: ((data: data) => ReactNode) | undefined
}

/**
 * A private value, with a button that reveals or hides it. A wallet that prompts is asked only when
 * the user presses that button. A value that may be out of date is hidden again.
 *
 * @example
 * const kernel = useShieldedRead({ address, abi, functionName: 'look' })
 * return <PrivateValue read={kernel} label="The kernel" />
 */
export function PrivateValue<data>(props: PrivateValueProps<data>): ReactNode {
  const { read, label, labels, defaultHidden = false, children = String, render, className } = props
  const { data, error, needsSignature, isFetching, expiresAt } = read
  const text = { ...defaults, ...labels }
  // The query's key holds the account, so that one user's choice does not reveal the next one's value.
  const query = hashKey(read.queryKey)
  const [choice, setChoice] = useState({ query, isHidden: defaultHidden })
  const isHidden = choice.query === query ? choice.isHidden : defaultHidden

  // A read that prompts, or that the app has disabled, does not load or refresh by itself.
  const mustAsk = needsSignature || (!read.isEnabled && (data === undefined || read.isStale))
  const isAsking = mustAsk && isFetching

  function getState(): State {
    if (error && !isAsking && !isHidden) return 'error'
    if (mustAsk || isHidden) return 'hidden'
    return data === undefined ? 'loading' : 'shown'
  }
  function getMessage(): ReactNode {
    if (expiresAt !== undefined || (isAsking && needsSignature))
      return <WalletPrompt expiresAt={expiresAt} labels={labels} />
    return mustAsk && read.isStale && !isHidden ? text.stale : undefined
  }
  function reveal(): void {
    setChoice({ query, isHidden: false })
    if (mustAsk || error) read.refetch()
  }

  const state = getState()
  const mask = (
    <>
      <span aria-hidden>{text.mask}</span>
      <span style={screenReaderOnly}>{text.hidden}</span>
    </>
  )
  const placeholder = state === 'loading' ? text.loading : mask
  const value = state === 'shown' && data !== undefined ? children(data) : placeholder
  const revealLabel = needsSignature ? text.signToReveal : text.reveal
  const action =
    state === 'shown' || state === 'loading'
      ? { name: 'hide', label: text.hide, onClick: () => setChoice({ query, isHidden: true }) }
      : {
          name: 'reveal',
          label: state === 'error' ? text.retry : revealLabel,
          onClick: reveal,
          disabled: isAsking,
        }
  const view = {
    state,
    value,
    message: getMessage(),
    error: state === 'error' ? toErrorText(error, props) : undefined,
    actions: [action],
  }
  return (
    <Control name="value" view={view} render={render} className={className}>
      <output aria-label={label}>{value}</output>
    </Control>
  )
}

/** Inline, because the stylesheet is optional. */
const screenReaderOnly = {
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
  whiteSpace: 'nowrap',
} as const
