import { registerKey } from '@shieldkit/viem-shielded'
import { act } from '@testing-library/react'
import { type Address, numberToHex, parseAbi } from 'viem'
import { expect, expectTypeOf, inject, test } from 'vitest'
import { eventually, recordReady, startChain, untilIdle } from '../../../test/vault.js'
import { useSealedFields, useShieldedEvents } from '../../index.js'

const inputs = [{ type: 'address' }, { type: 'suint8' }] as const
const abi = [
  ...parseAbi(['event Dealt(address indexed player, bytes card)']),
  { type: 'function', name: 'deal', stateMutability: 'nonpayable', inputs, outputs: [] },
] as const

async function startDealer(prompts: boolean) {
  const chain = await startChain({ prompts })
  const dealer = await chain.deploy({ abi, bytecode: inject('dealerBytecode') })
  for (const index of [0, 1])
    await registerKey(await chain.getWalletClient(index), numberToHex(index + 7, { size: 32 }))
  const house = await chain.getWalletClient(2)
  const deal = (player: Address, card: number) =>
    house.writeContract({ ...dealer, functionName: 'deal', args: [player, card], gas: 500_000n })
  const [alice, bob] = chain.accounts
  await deal(alice, 201)
  await deal(bob, 0)
  const hook = await recordReady(chain, () => {
    const sealed = useSealedFields({ ...dealer, fields: { card: 'uint8' } })
    const events = useShieldedEvents({ ...dealer, eventName: 'Dealt', sealed })
    const cards = useShieldedEvents({
      ...dealer,
      sealed,
      query: { select: (all) => all.map(({ args }) => args.card) },
    }).data
    expectTypeOf(events.data?.[0]?.args).toEqualTypeOf<
      { player: Address; card: number | undefined } | undefined
    >()
    expectTypeOf(cards).toEqualTypeOf<(number | undefined)[] | undefined>()
    return { events, cards, raw: useShieldedEvents(dealer).data }
  })
  const untilCards = (cards: unknown[]) => eventually(() => expect(hook.now.cards).toEqual(cards))
  return { chain, hook, deal, alice, bob, untilCards }
}

test('each account sees its own cards, live, and never those of the last account', async () => {
  const { chain, hook, deal, alice, untilCards } = await startDealer(false)
  await untilCards([201, undefined])
  await deal(alice, 202)
  await untilCards([201, undefined, 202])
  expect(hook.now.raw?.[0]?.args.card).toMatch(/^0x\w{120}$/)

  await chain.switchAccount(1)
  await untilCards([undefined, 0, undefined])
  await chain.disconnect()
  await untilCards([undefined, undefined, undefined])
  const others = hook.renders.filter(({ wallet }) => wallet.address !== alice)
  expect(others.flatMap(({ value }) => value.cards)).not.toContain(201)
  expect(others.map(({ value }) => value.events.data?.[0]?.args.card)).not.toContain(201)
})

test('a wallet that prompts signs once, when asked', async () => {
  const { chain, hook, deal, alice, untilCards } = await startDealer(true)
  await eventually(() => expect(hook.now.events.needsSignature).toBe(true))
  await untilCards([undefined, undefined])
  await untilIdle(chain)
  expect(chain.promptCount).toBe(0)

  chain.rejectNextPrompt()
  await act(() => hook.now.events.refetch())
  await eventually(() =>
    expect(hook.now.events).toMatchObject({ isError: true, needsSignature: true }),
  )
  await act(() => hook.now.events.refetch())
  await deal(alice, 202)
  await untilCards([201, undefined, 202])
  expect(hook.now.events).toMatchObject({ error: null, needsSignature: false })
  expect(chain.promptCount).toBe(2)
})
