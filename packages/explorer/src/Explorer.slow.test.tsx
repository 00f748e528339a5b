import { createDevnode } from '@shieldkit/devnode'
import {
  createShieldedWalletClient,
  devnet,
  requestFunds,
  seismicTestnet,
} from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import {
  cleanup,
  configure,
  fireEvent,
  render,
  screen,
  waitFor,
  within,
} from '@testing-library/react'
import { custom } from 'viem'
import { afterEach, describe, expect, inject, onTestFinished, test } from 'vitest'
import * as entry from './index.js'

const { Explorer } = entry
configure({ asyncUtilTimeout: 30_000 })
afterEach(cleanup)

const [shielded, plain] = [inject('shielded'), inject('plain')]

const secret = 918273645n
const note = '<img src=x onerror=alert(1)>'
const testMethod = /^(shieldkit|anvil|evm|hardhat)_|^eth_(getFlaggedStorageAt|accounts)/

const networks = {
  seismic: [{}, devnet],
  'seismic under a profile': [
    { profile: 'testnet' },
    { ...devnet, gasToken: seismicTestnet.gasToken },
  ],
  ten: [{ network: 'ten' }, tenDevnet],
  'ten under a profile': [{ network: 'ten', profile: 'testnet' }, tenDevnet],
}

/** Alice bids a secret, and a lobby makes a second table. */
async function play(name = 'seismic') {
  const [options, chain] = networks[name]
  const artifacts = options.network === 'ten' ? plain : shielded
  const node = await createDevnode({ ...options, blockTime: 0, log() {} })
  onTestFinished(() => node.close())
  const [alice, bob] = node.accounts
  const { privateKey } = alice
  const client = await createShieldedWalletClient({ chain, transport: custom(node), privateKey })
  async function deploy({ abi, bytecode }, args = []) {
    const hash = await client.deployContract({ abi, bytecode, args })
    return { abi, address: (await client.waitForTransactionReceipt({ hash })).contractAddress }
  }
  const table = await deploy(artifacts.Table, [alice.address])
  const lobby = await deploy(artifacts.Lobby)
  const args = [{ count: 3, face: secret, note }, bob.address]
  const hash = await client.writeContract({ ...table, functionName: 'raise', args })
  await client.writeContract({ ...lobby, functionName: 'open' })
  const props = { node, chain, artifacts, contracts: { table, lobby }, hashRouting: true }
  return { props, hash, node, client, table }
}

/** Opens a screen, and gives its text once nothing on it is loading. */
async function open(props, route) {
  cleanup()
  location.hash = route
  let [inFlight, lastAnswer] = [0, Date.now()]
  function request(call) {
    inFlight++
    return props.node.request(call).finally(() => {
      inFlight--
      if (!/getActivity|Number$/.test(call.method)) lastAnswer = Date.now()
    })
  }
  render(<Explorer {...props} node={{ accounts: props.node.accounts, request }} />)
  const getText = () => {
    const copy = document.querySelector('.sk-screen').cloneNode(true)
    // A public Seismic node can't count its transactions, and has no node's view to offer.
    for (const each of copy.querySelectorAll('button, h2 .sk-type')) each.remove()
    return copy.textContent
  }
  await waitFor(() => {
    expect(getText()).not.toMatch(/Loading…|Connecting|Waiting|Connect a/)
    expect(inFlight === 0 && Date.now() - lastAnswer > 100).toBe(true)
  })
  return getText()
}

describe.each(Object.keys(networks))('on %s', (name) => {
  test("the onlooker's view is what plain RPC gives, and the others add only their own", async () => {
    const { props, hash, node } = await play(name)
    const asked = new Set()
    const watched = {
      accounts: node.accounts,
      request(call) {
        asked.add(call.method)
        return node.request(call)
      },
    }
    const missing = Object.assign(new Error('No such method.'), { code: -32601 })
    const plainOnly = {
      accounts: node.accounts,
      request: (call) =>
        testMethod.test(call.method) ? Promise.reject(missing) : node.request(call),
    }
    for (const path of ['/', '/contract/table', '/transactions', `/tx/${hash}`]) {
      const text = await open({ ...props, node: watched }, `${path}?as=onlooker`)
      expect(document.body.innerHTML).not.toMatch(RegExp(`${secret}|${secret.toString(16)}`))
      expect(await open({ ...props, node: plainOnly }, `${path}?as=node`)).toBe(text)
      expect(screen.getAllByRole('radio')).toHaveLength(2)
    }
    expect([...asked].filter((method) => testMethod.test(method)).sort()).toEqual([
      'shieldkit_getActivity',
      'shieldkit_listTransactions',
    ])

    await open(props, `/tx/${hash}?as=account`)
    await screen.findByText(RegExp(`^Table::raise\\(\\(3, ${secret}`))
    await screen.findByText(/^Raised\(player: alice/)
    expect(screen.queryByText('Changed variables')).toBeNull()
    await open(props, `/contract/table?as=account&account=1`)
    await screen.findByText(/count: 0\s+face: 0/)
    location.hash = `/tx/${hash}?as=account&account=1`
    await screen.findByText('Events')
    expect(document.body.innerHTML).not.toContain(`${secret}`)
    expect(screen.queryByText(/^Raised/) === null).toBe(name.startsWith('ten'))

    await open(props, '/contract/table?as=node')
    const face = await screen.findByLabelText('bids[alice].face')
    expect(face.parentElement.textContent).toContain(`${secret}private`)
    const count = await screen.findByLabelText('bids[alice].count')
    expect(count.parentElement.textContent).toContain(
      name.startsWith('ten') ? '3private' : '3public',
    )
    expect((await screen.findByLabelText('bids[alice].note')).textContent).toBe(`"${note}"`)
    expect(document.querySelector('img')).toBeNull()
  })
})

test('a form checks as one types, sends a list, and a snapshot takes it back', async () => {
  const { props } = await play()
  await open(props, '/chain')
  fireEvent.click(screen.getByText('Take a snapshot'))
  await screen.findByText('Go back to block 4')

  location.hash = '/contract/table'
  const form = within(await screen.findByRole('form', { name: 'mark' }))
  const type = (label, value) => fireEvent.change(form.getByLabelText(label), { target: { value } })
  type('newTag', 'abc')
  fireEvent.click(form.getByText("Use this text's bytes"))
  fireEvent.click(form.getByText('Add to newDeltas'))
  type('newDeltas[0]', '40000')
  form.getByText('Expected a number from -32768 to 32767.')
  type('newDeltas[0]', '-5')
  fireEvent.click(form.getByText('Send'))
  await form.findByText('See the transaction')
  expect((await screen.findByLabelText('deltas[0]')).textContent).toBe('-5')
  await waitFor(() => expect(screen.getByLabelText('tag').textContent).toBe('0x61626300'))
  fireEvent.click(screen.getByLabelText('An onlooker'))
  await waitFor(() => expect(screen.getByLabelText('deltas.length').textContent).toBe('hidden'))

  location.hash = '/chain'
  fireEvent.click(await screen.findByText('Go back to block 4'))
  await screen.findByText('Went back to block 4.')
  location.hash = '/contract/table'
  await waitFor(() => expect(screen.getByLabelText('deltas.length').textContent).toBe('0'))
})

test('on a public node, a burner is funded, writes, and sees its own call', async () => {
  const node = await createDevnode({ public: true, networkKey: `0x${'07'.repeat(32)}` })
  onTestFinished(() => node.close())
  const privateKey = `0x${'08'.repeat(32)}`
  const client = await createShieldedWalletClient({
    chain: devnet,
    transport: custom(node),
    privateKey,
  })
  await requestFunds(client, { address: client.account.address })
  const hash = await client.deployContract(shielded.Lobby)
  const { contractAddress: address } = await client.waitForTransactionReceipt({ hash })
  const contracts = { lobby: { abi: shielded.Lobby.abi, address } }

  await open({ node, contracts, artifacts: shielded, hashRouting: true }, '/chain?as=account')
  await screen.findByDisplayValue(/^0x/)
  fireEvent.click(screen.getByText('Ask'))
  await screen.findByText('The faucet has paid.')
  location.hash = '/contract/lobby?as=account'
  fireEvent.click(within(await screen.findByRole('form', { name: 'open' })).getByText('Send'))
  fireEvent.click(await screen.findByText('See the transaction'))
  await screen.findByText('Lobby::open()')
  fireEvent.click(screen.getByText('Contracts'))
  await screen.findByRole('link', { name: 'Table' })
})

test('the entry exports only the component', () => {
  expect(Object.keys(entry)).toEqual(['Explorer'])
})
