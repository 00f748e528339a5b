import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { fireEvent, render, screen } from '@testing-library/react'
import type { Address } from 'viem'
import { describe, expect, test } from 'vitest'
import { diaryAbi as abi, startDiary } from '../../test/diary.js'
import { aliceSecret, eventually } from '../../test/vault.js'
import { ShieldedDevtools } from '../devtools/index.js'
import {
  useShieldedContract,
  useShieldedEvents,
  useShieldedRead,
  useShieldedWallet,
  useShieldedWrite,
  useTransparentRead,
  useViewingKey,
} from '../index.js'

/** It knows of no network. */
function Diary({ address }: { address: Address }) {
  const { status, address: author } = useShieldedWallet()
  const { contract } = useShieldedContract({ address, abi })
  const pages = useTransparentRead({ address, abi, functionName: 'pages', watch: true })
  const mine = useShieldedRead({ address, abi, functionName: 'mine' })
  const written = useShieldedEvents({ address, abi, eventName: 'Written', args: { author } })
  const { write, phase, error } = useShieldedWrite({ address, abi, functionName: 'write' })
  if (status !== 'ready') return null
  return (
    <>
      <p>Pages: {pages.data?.toString()}</p>
      <p>Entry: {mine.needsSignature ? 'locked' : mine.data?.toString()}</p>
      <p>My pages: {written.data?.map(({ args }) => args.page).join() || 'none'}</p>
      <p>Write: {error?.message.includes('BLANK') ? 'blank' : phase}</p>
      <button type="button" onClick={() => mine.refetch()}>
        Read
      </button>
      <button type="button" onClick={() => write({ args: [aliceSecret] })}>
        Write
      </button>
      <button type="button" onClick={() => write({ args: [0n], estimate: true })}>
        Write nothing
      </button>
      <button type="button" onClick={() => contract?.write.write([7n])}>
        Write by the contract
      </button>
    </>
  )
}

function Revoke() {
  return (
    <button type="button" onClick={useViewingKey().revoke}>
      Revoke
    </button>
  )
}

const press = async (name: string) => fireEvent.click(await screen.findByRole('button', { name }))
const sees = (...texts: string[]) => Promise.all(texts.map((text) => screen.findByText(text)))

describe.for([devnet, tenDevnet])('on $name', (network) => {
  test.for([true, false])('one component keeps a diary (prompts: %s)', async (prompts) => {
    const { chain, diary } = await startDiary({ chain: network, prompts })
    render(<Diary address={diary.address} />, { wrapper: chain.wrapper })
    await sees('Pages: 0', prompts ? 'Entry: locked' : 'Entry: 0')
    expect(chain.promptCount).toBe(0)

    await press('Write')
    await sees('Write: confirmed', 'Pages: 1', 'My pages: 1')
    await press('Read')
    await sees(`Entry: ${aliceSecret}`)
    expect(chain.promptCount).toBe(prompts ? 2 : 0)
    await press('Write nothing')
    await sees('Write: blank')

    await chain.switchAccount(1)
    expect(document.body.textContent).not.toContain(aliceSecret)
    await press('Read')
    await sees('Entry: 0', 'My pages: none')
    await press('Write by the contract')
    await sees('Pages: 2', 'My pages: 2')
  })
})

test('the devtools claim no ciphertext on TEN, and forget with the key', async () => {
  const { chain, diary } = await startDiary({ prompts: false })
  const page = [
    <Diary key="diary" address={diary.address} />,
    <Revoke key="revoke" />,
    <ShieldedDevtools key="tools" publicReads={false} />,
  ]
  render(page, { wrapper: chain.wrapper })
  await press('Write')
  await eventually(() => expect(document.body.textContent).toContain('No calldata.'))
  expect(document.body.textContent).not.toMatch(/Ciphertext|Sender/)
  expect(document.body.textContent).toContain(aliceSecret)
  await press('Revoke')
  await eventually(() => expect(document.body.textContent).not.toContain(aliceSecret))
})
