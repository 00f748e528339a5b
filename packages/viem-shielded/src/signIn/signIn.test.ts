import { expect, test } from 'vitest'
import { deployLobby } from '../../test/lobby.js'
import { connect, expectHidden, failure, secret } from '../../test/setup.js'
import { createStorage } from '../../test/storage.js'
import { deployVault } from '../../test/vault.js'
import {
  getSignInScope,
  readContract,
  restoreSignIn,
  revokeSignIns,
  signIn,
  simulateContract,
} from '../index.js'

async function setUp(node = {}) {
  const context = await connect('a wallet', { node })
  const lobby = await deployLobby(context.link.node)
  const { client, mined, wallet } = context
  await mined(client.writeContract({ ...lobby, functionName: 'put', args: [secret] }))
  wallet.prompts.length = 0
  const storage = createStorage()
  const read = (signedIn, call = {}) =>
    readContract(signedIn.client, { ...lobby, functionName: 'mine', ...call })
  return { ...context, lobby, read, storage }
}

test.each([undefined, 'testnet', 'next'])(
  'one prompt opens a scope, on the profile %s',
  async (profile) => {
    const { client, wallet, link, lobby, me, read } = await setUp({ profile, blockTime: 0 })
    const table = await deployLobby(link.node, lobby.address)
    const signedIn = await signIn(client, table)
    expect(signedIn.scope.toLowerCase()).toBe(lobby.address.toLowerCase())
    link.traffic.length = 0
    expect(await read(signedIn)).toBe(secret)
    expect(await read(signedIn, { ...table, functionName: 'viewer' })).toBe(me)
    expect(wallet.prompts).toHaveLength(1)
    expect(JSON.parse(wallet.prompts[0].params[1]).message.allows).toContain('Reading my private')
    expectHidden(link.traffic, me)
  },
)

test('a suffix of any length leaves the permit readable', async () => {
  const { client, lobby, me, read } = await setUp()
  const signedIn = await signIn(client, lobby)
  for (const length of [1, 17, 18, 19, 32, 50]) {
    const dataSuffix = `0x${'ab'.repeat(length)}`
    expect(await read(signedIn, { functionName: 'viewer', dataSuffix })).toBe(me)
  }
})

test('other scopes and simulations go to the wallet, and a view must use _viewer()', async () => {
  const { client, wallet, link, lobby, me, read } = await setUp()
  const signedIn = await signIn(client, lobby)
  const other = await deployLobby(link.node)
  expect(await read(signedIn, { ...other, functionName: 'viewer' })).toBe(me)
  await simulateContract(signedIn.client, { ...lobby, functionName: 'put', args: [1n] })
  expect(wallet.prompts).toHaveLength(3)
  const error = await failure(read(signedIn, { functionName: 'sender' }))
  expect(error.message).toContain('SignInPermitOnlyReads')
})

test('a contract without SignIn, or none, is refused with no prompt', async () => {
  const { client, wallet, link, me } = await setUp()
  for (const address of [await deployVault(link.node), me]) {
    expect(await getSignInScope(client, { address })).toBeUndefined()
    expect((await failure(signIn(client, { address }))).message).toContain('inherits SignIn')
  }
  expect(wallet.prompts).toEqual([])
})

test.each(['revoked', 'expired'])(
  'a permit that the chain calls %s ends, and leaves the storage',
  async (cause) => {
    const { client, lobby, read, storage, mined, cheat } = await setUp()
    const signedIn = await signIn(client, { ...lobby, storage })
    if (cause === 'revoked') await mined(revokeSignIns(client, lobby))
    else await cheat('evm_increaseTime', 90_000).then(() => cheat('evm_mine'))
    expect((await failure(read(signedIn))).name).toBe('SignedOutError')
    expect(signedIn.signal.aborted).toBe(true)
    await expect.poll(() => storage.items.size).toBe(0)
    expect(await read(await signIn(client, lobby))).toBe(secret)
  },
)

test('a stored sign-in serves another tab, until either signs out', async () => {
  const { client, wallet, lobby, me, read, storage } = await setUp()
  const first = await signIn(client, { ...lobby, storage })
  const name = `shieldkit.signIn.v1.31337.${`${me}.${lobby.address}`.toLowerCase()}`
  expect([...storage.items.keys()]).toEqual([name])
  const second = await restoreSignIn(client, { ...lobby, storage })
  expect(await read(second)).toBe(secret)
  expectHidden(second, JSON.parse(storage.items.get(name)).privateKey)
  await first.signOut()
  for (const each of [first, second])
    expect((await failure(read(each))).name).toBe('SignedOutError')
  expect(wallet.prompts).toHaveLength(1)

  for (const damaged of ['{', 'null', '{"privateKey":"0x01","permit":{}}']) {
    storage.items.set(name, damaged)
    expect(await restoreSignIn(client, { ...lobby, storage })).toBeUndefined()
  }
})

test('with a storage that is full, it lasts for the page', async () => {
  const { client, lobby, read, storage } = await setUp()
  storage.setItem = () => Promise.reject(new Error('full'))
  expect(await read(await signIn(client, { ...lobby, storage }))).toBe(secret)
})
