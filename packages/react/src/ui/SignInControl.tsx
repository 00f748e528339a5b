'use client'

import type { ReactNode } from 'react'
import { type UseSignInParameters, useShieldedClient, useSignIn } from '../index.js'
import { Control, type ControlProps, type ControlView, toErrorText } from './Control.js'
import { WalletPrompt } from './WalletPrompt.js'

const defaults = {
  signedOut: 'Sign in once to see your private data as it changes. It costs no gas.' as ReactNode,
  signedIn: (_expiresAt: number | undefined): ReactNode => 'You are signed in.',
  signIn: 'Sign in' as ReactNode,
  signOut: 'Sign out' as ReactNode,
}

type State = 'signed-out' | 'signing' | 'signed-in'

export type SignInControlProps = ControlProps<typeof defaults, ControlView<State>> &
  Pick<UseSignInParameters, 'expiresIn' | 'storage'> & {
    /** A contract that inherits `SignIn`. */
    contract: Pick<UseSignInParameters, 'abi' | 'address'>
  }

/**
 * Signs in to a contract and out again. It shows nothing where signing in would gain nothing: with no
 * wallet, with one that never prompts, on TEN, or for a contract that does not inherit `SignIn`.
 *
 * @example
 * return <SignInControl contract={{ abi, address }} />
 */
export function SignInControl(props: SignInControlProps): ReactNode {
  const { contract, expiresIn, storage, labels, render, className } = props
  const text = { ...defaults, ...labels }
  const { address } = contract
  const { status, signIn, signOut, expiresAt, error } = useSignIn({ address, expiresIn, storage })
  const prompts = useShieldedClient({ contract: address })?.session.readPrompts() ?? false

  const isOffered = prompts && (status === 'signed-out' || status === 'signing')
  if (!isOffered && status !== 'signed-in') return null
  const messages = {
    'signed-out': text.signedOut,
    signing: <WalletPrompt labels={labels} />,
    'signed-in': text.signedIn(expiresAt),
  }
  const action =
    status === 'signed-in'
      ? { name: 'signOut', label: text.signOut, onClick: signOut }
      : { name: 'signIn', label: text.signIn, onClick: signIn, disabled: status === 'signing' }
  const view = {
    state: status,
    message: messages[status],
    error: toErrorText(error, props),
    actions: [action],
  }
  return <Control name="sign-in" view={view} render={render} className={className} />
}
