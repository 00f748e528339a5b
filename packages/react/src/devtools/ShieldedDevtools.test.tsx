import { devnet } from '@shieldkit/viem-shielded'
import { act, fireEvent, render, screen, within } from '@testing-library/react'
import { type ReactNode, useLayoutEffect } from 'react'
import { HttpRequestError, numberToHex, parseAbiItem, toHex } from 'viem'
import { expect, test } from 'vitest'
import { useReadContract, useReadContracts } from 'wagmi'
import { startDiary } from '../../test/diary.js'
import { intercept } from '../../test/endpoint.js'
import { aliceSecret, eventually, startVault, vaultDeployment } from '../../test/vault.js'
import {
  useShieldedContract,
  useShieldedRead,
  useShieldedWallet,
  useShieldedWrite,
} from '../index.js'
import { formatCall, formatResult } from './format.js'
import { ShieldedDevtools } from './index.js'

const secretHex = numberToHex(aliceSecret).slice(2)
const side = (name: string) =>
  within(screen.getAllByRole('listitem')[0] as HTMLElement).getByRole('group', { name }).textContent

async function start(devtools: ReactNode = <ShieldedDevtools />) {
  const { chain, vault } = await startVault()
  const commits: { address: string | null; text: string }[] = []
  let current: ReturnType<typeof useShieldedContract<typeof vault.abi>>['contract'] | undefined
  function Page() {
    const { address } = useShieldedWallet()
    current = useShieldedContract(vault).contract
    useLayoutEffect(() => void commits.push({ address, text: document.body.textContent }))
    return devtools
  }
  render(<Page />, { wrapper: chain.wrapper })
  await eventually(() => expect(current).toBeTruthy())
  return { chain, commits, contract: current as NonNullable<typeof current> }
}

test('lists a shielded write and read as the user and as the chain see them', async () => {
  const { chain, contract } = await start()
  const hash = await act(() => contract.write.put([aliceSecret]))
  const { input, gas } = await chain.publicClient.getTransaction({ hash })
  const { gasUsed } = await chain.publicClient.getTransactionReceipt({ hash })
  expect(side('You see')).toContain(`put(${aliceSecret})`)
  await eventually(() =>
    expect(side('The chain sees')).toContain(`Gas limit${gas}Gas used${gasUsed}Statussuccess`),
  )
  expect(side('The chain sees')).toContain(`Ciphertext${input}Sender${chain.accounts[0]}`)
  expect(side('The chain sees')).not.toMatch(new RegExp(`put|${aliceSecret}|${secretHex}`))

  await act(() => contract.read.mine())
  expect(side('You see')).toContain(`mine()Result${aliceSecret}`)
  expect(side('The chain sees')).toMatch(/Ciphertext0x[0-9a-f]{40}Sender/)
  expect(screen.queryByRole('alert')).toBeNull()
})

test('flags a shielded argument that went in the clear, and no other', async () => {
  const { contract } = await start()
  await act(() => contract.tread.changesPlus([1n]))
  expect(screen.queryByRole('alert')).toBeNull()
  await act(() => contract.twrite.put([aliceSecret]))
  expect(side('The chain sees')).toContain(secretHex)
  await act(() => contract.tread.minePlus([1n]))
  expect(screen.getAllByRole('alert').map(({ textContent }) => textContent)).toEqual([
    'Sent in the clear: shielded argument extra. Use a shielded read.',
    'Sent in the clear: shielded argument secret. Use a shielded write.',
  ])
})

test('shows a refusal, folds repeated reads, keeps to its limit and clears', async () => {
  const { chain, contract } = await start(<ShieldedDevtools limit={2} />)
  chain.rejectNextPrompt()
  await act(() => contract.read.mine().catch(() => {}))
  expect(side('You see')).toContain('User rejected')
  expect(side('The chain sees')).toContain('Nothing was sent')
  for (const extra of [0n, 1n, 2n, 2n]) await act(() => contract.tread.changesPlus([extra]))
  expect(screen.getAllByText(/^transparent read/).map(({ textContent }) => textContent)).toEqual([
    'transparent read ×2',
    'transparent read',
  ])
  expect(screen.getAllByRole('listitem')).toHaveLength(3)
  fireEvent.click(screen.getByRole('button', { name: 'Clear' }))
  expect(screen.queryByRole('listitem')).toBeNull()
})

test('a write that was mined as the network dropped is unknown, and then found', async () => {
  const { chain, contract } = await start()
  let isDown = false
  const outage = intercept(chain, async (request, pass) => {
    if (isDown) throw new HttpRequestError({ url: 'devnode' })
    const answer = await pass(request)
    isDown = request.method === 'eth_sendRawTransaction'
    if (isDown) throw new HttpRequestError({ url: 'devnode' })
    return answer
  })
  await act(() => contract.write.put([aliceSecret]).catch(() => {}))
  expect(side('The chain sees')).toContain('Statusunknown')
  outage.end()
  const after = intercept(chain, (request, pass) => pass(request))
  await eventually(() => expect(side('The chain sees')).toContain('Statussuccess'))
  expect(after.count('eth_sendRawTransaction')).toBe(0)
})

test("shows a custom error's arguments, the value and the signer", async () => {
  const { contract } = await start()
  await act(() => contract.write.put([aliceSecret], { value: 3n }))
  expect(side('You see')).toContain('Value3 weiSigned bythe wallet')
  await act(() => contract.twrite.put([aliceSecret], { value: 4n }))
  expect(side('The chain sees')).toContain('Value4 wei')
  await act(() => contract.read.blurt().catch(() => {}))
  expect(side('You see')).toContain(`Reverted with NotYours(${aliceSecret})`)
})

test("shows a write's events, and that the play account signed", async () => {
  const { chain, diary } = await startDiary({ chain: devnet, playAccount: true })
  function Page() {
    const { write } = useShieldedWrite({ ...diary, functionName: 'write' })
    return (
      <>
        {useShieldedWallet().status === 'ready' && (
          <button type="button" onClick={() => write({ args: [7n] })}>
            Write
          </button>
        )}
        <ShieldedDevtools />
      </>
    )
  }
  render(<Page />, { wrapper: chain.wrapper })
  fireEvent.click(await screen.findByRole('button', { name: 'Write' }))
  await eventually(() =>
    expect(side('You see')).toMatch(
      /EventsWritten\(0x\w{40}, 1\), Opened\(1\)Signed bythe play account/,
    ),
  )
})

test('a repeated read moves to the top', async () => {
  const { contract } = await start()
  for (const extra of [1n, 2n, 1n]) await act(() => contract.tread.changesPlus([extra]))
  expect(screen.getAllByRole('listitem')).toHaveLength(2)
  expect(screen.getAllByRole('listitem')[0]?.textContent).toMatch(/×2.*changesPlus\(1\)/)
})

test('public reads can be hidden, but never a flagged one', async () => {
  const { contract } = await start(<ShieldedDevtools publicReads={false} />)
  await act(() => contract.tread.minePlus([1n]))
  await act(() => contract.tread.changes())
  expect(screen.getByRole('listitem').textContent).toContain('Sent in the clear')
  fireEvent.click(screen.getByRole('checkbox', { name: 'Public reads' }))
  expect(screen.getAllByRole('listitem')).toHaveLength(2)
})

test("no commit shows an account's calls under the next", async () => {
  const { chain, contract, commits } = await start()
  await act(() => contract.write.put([aliceSecret]))
  expect(document.body.textContent).toContain(`${aliceSecret}`)
  await chain.switchAccount(1)
  const underBob = commits.filter(({ address }) => address === chain.accounts[1])
  expect(underBob.length).toBeGreaterThan(0)
  expect(underBob.filter(({ text }) => text.includes(`${aliceSecret}`))).toEqual([])
})

test("flags wagmi's reads of a contract that the app reads privately, and of no other", async () => {
  const { chain, vault } = await startVault()
  const other = await chain.deploy(vaultDeployment)
  function Page() {
    useShieldedRead({ ...vault, functionName: 'mine' })
    useReadContract({ ...vault, functionName: 'mine' })
    const contracts = [vault, other].map((each) => ({ ...each, functionName: 'caller' }) as const)
    useReadContracts({ contracts })
    return <ShieldedDevtools />
  }
  render(<Page />, { wrapper: chain.wrapper })
  await eventually(() =>
    expect(
      screen.getAllByRole('alert').map(({ textContent }) => textContent.split(',')[0]),
    ).toEqual([
      `wagmi reads mine() of ${vault.address} in the clear`,
      `wagmi reads caller() of ${vault.address} in the clear`,
    ]),
  )
})

test('formats nested values, and bytes as text where they are text', () => {
  const plain = parseAbiItem(
    'function f(string, bytes[], (bool on, bytes note, bytes2 tag)) returns (uint8, bytes)',
  )
  const abiItem = { ...plain, inputs: [...plain.inputs, { type: 'sbytes' }] }
  const notText = ['0x', '0xff41', '0x0041', toHex('a\u202eb')]
  const struct = { on: true, note: toHex('é🤡'), tag: toHex('hi') }
  const args = ['<b>', [toHex('a'), ...notText], struct, toHex('psst')]
  const call = { functionName: 'f', abiItem, args, result: [1, toHex('two\nlines')] } as never
  expect(formatCall(call)).toBe(
    `f("<b>", ["a", ${notText.join(', ')}], { on: true, note: "é🤡", tag: 0x6869 }, "psst")`,
  )
  expect(formatResult(call)).toBe('[1, "two\\nlines"]')
})
