'use client'

import { type ReactNode, useEffect } from 'react'
import { useFaucet, useShieldedStatus } from '../index.js'
import { Control, type ControlProps, type ControlView, toErrorText } from './Control.js'
import { useIsFunded } from './useIsFunded.js'

const defaults = {
  empty: 'This account needs funds.' as ReactNode,
  unknown: 'Test funds are free on this network.' as ReactNode,
  pending: 'Asking for test funds…' as ReactNode,
  funded: 'Your account is funded.' as ReactNode,
  limited: 'The faucet has given all it can for now. Come back later for more.' as ReactNode,
  request: 'Get test funds' as ReactNode,
}

type State = 'empty' | 'unknown' | 'pending' | 'funded' | 'limited'

export type FaucetControlProps = ControlProps<typeof defaults, ControlView<State>> & {
  /** An account with this much is funded. It has 18 decimals. The default is 0.01. */
  minimum?: bigint | undefined
  /** Offers native funds, to send as `value`, also where a token pays for gas. */
  native?: boolean | undefined
  onFunded?: (() => void) | undefined
}

/** The JSON-RPC code with which the faucet refuses a second request within the hour. */
const limitExceeded = -32005

function isLimit(error: Error & { code?: unknown }): boolean {
  return error.name === 'RateLimitError' || error.code === limitExceeded
}

/**
 * Offers test funds for gas. It shows nothing on a node without a faucet, or to an account that has
 * funds. Where the balance is private, it makes the offer without saying that the account needs it.
 *
 * @example
 * return <FaucetControl />
 */
export function FaucetControl(props: FaucetControlProps): ReactNode {
  const { minimum = 10n ** 16n, native = false, onFunded, render, className } = props
  const text = { ...defaults, ...props.labels }
  const { status } = useShieldedStatus()
  const {
    isAvailable = false,
    requestAsync,
    isPending,
    isSuccess,
    error,
    reset,
  } = useFaucet({ native })
  const isFunded = useIsFunded({ minimum, native, enabled: isAvailable })
  // The balance can lag behind a grant, so the grant counts until its funds have come and gone.
  useEffect(() => (isFunded === true ? reset : undefined), [isFunded, reset])

  function getState(): State | undefined {
    if (isPending) return 'pending'
    if (isSuccess) return 'funded'
    if (isFunded === true || isFunded === 'loading') return undefined
    if (error && isLimit(error)) return 'limited'
    return isFunded === 'unknown' ? 'unknown' : 'empty'
  }
  const state = getState()
  if (!isAvailable || status !== 'ready' || !state) return null

  const request = {
    name: 'request',
    label: text.request,
    // A failure is shown from `error`.
    onClick: () => requestAsync().then(onFunded, () => {}),
    disabled: isPending,
  }
  const view = {
    state,
    message: text[state],
    error: state === 'limited' ? undefined : toErrorText(error, props),
    actions: state === 'funded' ? [] : [request],
  }
  return <Control name="faucet" view={view} render={render} className={className} />
}
