import { zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { describeSent } from './describeSent.js'

const call = { label: 'Safe.save', to: zeroAddress }

test.each([
  [[{ label: 'Safe' }, { label: 'Safe' }, { label: 'Token' }], 'Deployed Safe, Token.'],
  [[{ label: 'Safe' }, call, call], 'Deployed Safe, and sent 2 calls.'],
  [[call], 'Sent 1 call.'],
])('%j reads as "%s"', (steps, line) => expect(describeSent(steps)).toBe(line))
