import { useShieldedRead } from '@shieldkit/react'
import { PrivateValue, SignInControl } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { press, useSafe, withSafe } from './chain'

function Safe() {
  const safe = useSafe()
  const mine = useShieldedRead({ ...safe, functionName: 'mine' })
  return (
    <div style={{ display: 'grid', gap: 12 }}>
      <PrivateValue read={mine} label="Your number" />
      <SignInControl contract={safe} />
    </div>
  )
}

export default { title: 'UI/SignInControl', component: Safe, decorators: [withSafe] } satisfies Meta

export const SignedIn: StoryObj = { play: (context) => press(context, 'Sign in', '42') }

export const SignedOutAgain: StoryObj = {
  async play(context) {
    await press(context, 'Sign in', '42')
    await press(context, 'Sign out', 'Hidden')
  },
}
