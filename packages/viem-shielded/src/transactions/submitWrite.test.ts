import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { connect, failure, setUp, signers } from '../../test/setup.js'
import { rpcError } from '../../test/wallet.js'
import { waitForWrite } from './waitForWrite.js'

const send = 'eth_sendRawTransaction'
const pass = (_, forward) => forward()

/** Answers every send with `answer`. With `hides`, nothing shows what the node's pool has. */
function onSend({ link, cheat }, answer, hides = false) {
  link.intercept = ({ method, params }, forward) => {
    if (method === send) return answer(forward)
    if (hides && method === 'eth_getTransactionByHash') return null
    if (hides && method === 'eth_getTransactionCount' && params[1] === 'pending')
      return cheat(method, params[0], 'latest')
    return forward()
  }
}

const refuse = (code, message) => () => Promise.reject(rpcError(code, message))
const disconnect = () => Promise.reject(new TypeError('fetch failed'))

describe.each(signers)('with %s', (signer) => {
  test.each([
    [-32003, 'txpool is full'],
    [-32000, 'tx fee (2 wei) exceeds the configured cap (1 wei)'],
    [-32000, 'API key expired'],
    [-39001, 'computer says no'],
  ])('a refusal (%i %s) is passed on, and a retry runs once', async (code, message) => {
    const context = await setUp(signer)
    const { vault, link, mined } = context
    onSend(context, refuse(code, message))
    const error = await failure(vault.write.append([1n]))
    expect(error).toMatchObject({ name: 'RequestFailedError', code, details: message })
    expect(error.hash).toBeUndefined()

    link.intercept = pass
    link.traffic.length = 0
    await mined(vault.write.append([1n]))
    expect([await vault.tread.appended(), link.sent(send).length]).toEqual([[1n], 1])
  })

  test.each(['before', 'after'])(
    'a write that was refused but taken, and is mined %s its retry, runs once',
    async (when) => {
      const context = await setUp(signer)
      const { vault, link, cheat, client } = context
      await cheat('evm_setAutomine', false)
      onSend(context, (forward) => forward().finally(refuse(-32000, 'no')), true)
      expect((await failure(vault.write.append([1n]))).hash).toBeUndefined()

      if (when === 'before') await cheat('evm_mine')
      // The node that the retry reaches has not heard of the first signing, and takes the second.
      onSend(context, async () => `0x${'ab'.repeat(32)}`, when === 'after')
      const { txHash, shieldedTx } = await vault.dwrite.append([1n])
      link.intercept = pass
      await cheat('evm_mine')
      expect((await client.waitForTransactionReceipt({ hash: txHash })).status).toBe('success')
      expect([await vault.tread.appended(), shieldedTx.nonce]).toEqual([[1n], 0])

      await cheat('evm_setAutomine', true)
      await vault.write.append([1n])
      expect(await vault.tread.appended()).toEqual([1n, 1n])
    },
  )

  test('a write of unknown outcome is not sent again, and the next one takes its nonce', async () => {
    const context = await setUp(signer)
    const { vault, link, client, mined } = context
    onSend(context, disconnect)
    const { hash } = await failure(vault.write.append([1n]))
    link.intercept = pass
    const { transactionHash: replacement } = await mined(vault.write.append([2n]))
    expect(await vault.tread.appended()).toEqual([2n])
    expect(await failure(client.waitForTransactionReceipt({ hash }))).toMatchObject({ replacement })
  })

  test('a write of unknown outcome is sent again for one who waits, unless passively', async () => {
    const context = await setUp(signer)
    const { vault, link, client } = context
    onSend(context, disconnect)
    const { hash } = await failure(vault.write.append([1n]))
    link.intercept = pass
    link.traffic.length = 0
    const controller = new AbortController()
    const looking = failure(
      waitForWrite(client, { hash, passive: true, signal: controller.signal }),
    )
    await vi.waitUntil(() => link.sent('eth_getTransactionReceipt').length > 6, { timeout: 20_000 })
    controller.abort()
    await looking
    expect(link.sent(send)).toEqual([])
    await client.waitForTransactionReceipt({ hash })
    expect(await vault.tread.appended()).toEqual([1n])
  })

  test('a write of unknown outcome keeps its nonce if a node shows it', async () => {
    const context = await setUp(signer)
    const { vault, link, cheat } = context
    await cheat('evm_setAutomine', false)
    onSend(context, (forward) => forward().finally(disconnect), true)
    expect((await failure(vault.write.append([1n]))).hash).toBeDefined()
    link.intercept = ({ method, params }, forward) =>
      params?.[1] === 'pending' ? cheat(method, params[0], 'latest') : forward()
    await vault.write.append([2n])
    await cheat('evm_mine')
    expect(await vault.tread.appended()).toEqual([1n, 2n])
  })

  test('a dropped write whose wait timed out is not sent ahead of the next', async () => {
    const { vault, cheat, client } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    const hash = await vault.write.append([1n])
    await failure(client.waitForTransactionReceipt({ hash, timeout: 1, pollingInterval: 60_000 }))
    await cheat('anvil_dropTransaction', hash)
    await cheat('evm_setAutomine', true)
    await vault.write.append([2n])
    expect(await vault.tread.appended()).toEqual([2n])
  })

  test('a refusal after a lost answer gives the hash', async () => {
    const context = await setUp(signer)
    const isFirst = () => context.link.sent(send).length === 1
    onSend(context, () => (isFirst() ? disconnect() : refuse(-32003, 'txpool is full')()))
    const error = await failure(context.vault.write.append([1n]))
    expect(error).toMatchObject({ details: 'txpool is full', hash: expect.stringMatching(/^0x/) })
  })

  test('an unrelated refusal of a read keeps its meaning', async () => {
    const { vault, link, mined } = await setUp(signer)
    await mined(vault.write.append([1n]))
    for (const message of ['API key expired', 'block overrides are not supported'])
      for (const namespace of ['read', 'tread']) {
        link.intercept = ({ method }, forward) =>
          method === 'eth_call' ? refuse(-32000, message)() : forward()
        const error = await failure(vault[namespace].appended())
        expect(error).toMatchObject({ name: 'RequestFailedError', details: message })
        link.intercept = pass
        expect(await vault.read.appended()).toEqual([1n])
      }
  })

  test('a write that hangs on one chain does not hold up another with its id', async () => {
    const [stuck, other] = [await setUp(signer), await setUp(signer)]
    onSend(stuck, () => new Promise(() => {}))
    void stuck.vault.write.append([1n])
    await vi.waitUntil(() => stuck.link.sent(send).length > 0, { timeout: 20_000 })
    await other.vault.write.append([2n])
    expect(await other.vault.tread.appended()).toEqual([2n])
  })
})

test.each([
  [-32000, 'txpool is full', 'RequestFailedError'],
  [-32000, 'insufficient funds for gas * price + value', 'InsufficientBalanceError'],
  [-32603, 'Failed to fetch', 'WalletOutcomeUnknownError'],
])("a wallet's failure (%i %s) says that it may still be sent", async (code, message, name) => {
  const { client, wallet, me } = await connect('a wallet')
  wallet.user = refuse(code, message)
  const error = await failure(client.sendTransaction({ to: me }))
  expect(error).toMatchObject({ name, details: message, mayStillBeSent: true })
  expect(error.message).toContain('It may still be sent')
})

test('a wallet that sends a write and then fails in unknown words gives its hash', async () => {
  const { vault, wallet, publicClient, cheat, abi, address, me } = await setUp('a wallet')
  wallet.user = async () => {
    await cheat('eth_sendTransaction', wallet.prompts[0].params[0])
    throw rpcError(-32000, 'no')
  }
  const hash = await vault.twrite.append([1n])
  expect(await publicClient.getTransaction({ hash })).toMatchObject({ from: me.toLowerCase() })
  expect(await publicClient.treadContract({ abi, address, functionName: 'appended' })).toEqual([1n])
})

test('a callback that throws does not make a sent write fail', async () => {
  const { vault, mined } = await setUp('a wallet')
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const bug = new Error('A bug in the app.')
  function onPhase(phase) {
    if (phase === 'sending') throw bug
  }
  expect((await mined(vault.twrite.append([1n], { onPhase }))).status).toBe('success')
  expect(logged).toHaveBeenCalledWith(bug)
})
