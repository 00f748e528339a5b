import { createTestChain } from '@shieldkit/react/testing'
import { WalletGate } from '@shieldkit/react/ui'
import { configure, fireEvent, render, screen } from '@testing-library/react'
import { expect, onTestFinished, test } from 'vitest'
import { deployContracts } from '../generated/testing'
import { Safe } from './Safe'

// The test waits for a real encrypted chain, which runs in this process.
configure({ asyncUtilTimeout: 10_000 })

test('a saved number is shown to its owner, and to nobody else', async () => {
  const chain = await createTestChain({ setup: deployContracts, prompts: false })
  onTestFinished(chain.close)
  render(
    <WalletGate>
      <Safe />
    </WalletGate>,
    { wrapper: chain.wrapper },
  )

  fireEvent.change(await screen.findByLabelText('New number'), { target: { value: '42' } })
  fireEvent.click(screen.getByText('Save'))
  await screen.findByText('42')

  await chain.switchAccount(1)
  await screen.findByText('0')
  expect(screen.queryByText('42')).toBeNull()
})
