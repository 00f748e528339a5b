import { type Hex, numberToHex, zeroAddress } from 'viem'
import { describe, expect, test } from 'vitest'
import { assemble, returnTop, vault, word } from '../../../../evm/test/support/bytecode.js'
import { alice, at, bob, start } from '../../../test/support/node.js'
import { sealRequest, signSealed } from '../../../test/support/sealed.js'

const digits = '5ec2e75ec2e75ec2e7'
const secret = word(`0x${digits}`)

describe.each([
  { revision: 3, messageVersion: 0 },
  { revision: 3, messageVersion: 2 },
  { revision: 1, messageVersion: 0 },
  { revision: 1, messageVersion: 2 },
] as const)('revision $revision, message version $messageVersion', (form) => {
  async function startVault() {
    const node = await start()
    await node.install(vault)
    const write = await sealRequest(node, secret, form)
    const hash = await node.rpc('eth_sendRawTransaction', write.parameter)
    const read = (fields = {}) =>
      sealRequest(node, '0x01', { ...form, signedRead: true, ...fields })
    return { node, rpc: node.rpc, write, hash, read }
  }

  test('a write is kept as ciphertext, and a read is answered under seal', async () => {
    const { rpc, write, hash, read } = await startVault()
    const { input, encryptionPubkey, encryptionNonce, recentBlockHash } = write.transaction
    expect(await rpc('eth_getTransactionByHash', hash)).toMatchObject({
      type: '0x4a',
      from: alice.address.toLowerCase(),
      input,
      encryptionPubkey: encryptionPubkey.slice(2),
      encryptionNonce: numberToHex(BigInt(encryptionNonce)),
      messageVersion: numberToHex(form.messageVersion),
      recentBlockHash,
      expiresAtBlock: '0x64',
      signedRead: false,
    })
    const { parameter, open } = await read({ nonce: 99 })
    const answer = await rpc('eth_call', parameter)
    expect(answer).not.toContain(digits)
    expect(open(answer)).toBe(secret)
  })

  test('a changed ciphertext, a changed field and a borrowed ciphertext are not opened', async () => {
    const { node, rpc, read } = await startVault()
    const requests = {
      eth_sendRawTransaction: await sealRequest(node, word(1), form),
      eth_call: await read(),
      eth_estimateGas: await read(),
    }
    for (const [method, { transaction }] of Object.entries(requests)) {
      const { input } = transaction
      const changed: Hex = `0x${input[2] === '0' ? 1 : 0}${input.slice(3)}`
      for (const forged of [
        signSealed({ ...transaction, input: changed }),
        signSealed({ ...transaction, to: at(1) }),
        signSealed({ ...transaction, value: 1n }),
        signSealed(transaction, bob),
      ])
        await expect(rpc(method, await forged)).rejects.toThrow('cannot decrypt')
    }
    expect(await rpc('eth_blockNumber')).toBe('0x1')
  })

  test('a read is no write, and a write is no read', async () => {
    const { rpc, write, hash, read } = await startVault()
    await expect(rpc('eth_sendRawTransaction', (await read()).parameter)).rejects.toThrow(
      'signed read cannot be sent',
    )
    const mined = await rpc('eth_getRawTransactionByHash', hash)
    for (const method of ['eth_call', 'eth_estimateGas'])
      for (const parameter of [write.parameter, mined])
        await expect(rpc(method, parameter)).rejects.toThrow('cannot be replayed as a read')
    await expect(rpc('eth_sendRawTransaction', mined)).rejects.toThrow('nonce too low')
    const copied = await rpc('eth_getTransactionByHash', hash)
    await expect(rpc('eth_call', copied)).rejects.toThrow('never decrypted')
    expect(Number(await rpc('eth_estimateGas', copied))).toBe(10_000_000)
    await expect(rpc('eth_sendTransaction', copied)).rejects.toThrow('does not sign shielded')
  })

  test('a request that is expired, stale or for another chain is refused', async () => {
    const { node, rpc } = await startVault()
    for (const [method, signedRead] of [
      ['eth_call', true],
      ['eth_sendRawTransaction', false],
    ] as const)
      for (const [fields, reason] of [
        [{ expiresAtBlock: 0n }, 'expired'],
        [{ recentBlockHash: word(1) }, 'recent block hash'],
        [{ chainId: 5124 }, 'chain id'],
      ] as const) {
        const { parameter } = await sealRequest(node, secret, { ...form, signedRead, ...fields })
        await expect(rpc(method, parameter)).rejects.toThrow(reason)
      }
  })
})

test('a block hash is recent for 100 blocks, and a request lasts to its last block', async () => {
  const node = await start()
  const read = (expiresAtBlock: bigint) =>
    sealRequest(node, '0x', { signedRead: true, expiresAtBlock })
  const [lasting, brief] = [await read(500n), await read(99n)]
  const write = await sealRequest(node, '0x', { expiresAtBlock: 99n })
  await node.rpc('anvil_mine', 99)
  for (const { parameter } of [lasting, brief])
    expect(await node.rpc('eth_call', parameter)).toBe('0x')
  await expect(node.rpc('eth_sendRawTransaction', write.parameter)).rejects.toThrow('expired')
  await node.rpc('anvil_mine', 1)
  await expect(node.rpc('eth_call', brief.parameter)).rejects.toThrow('expired')
  await expect(node.rpc('eth_call', lasting.parameter)).rejects.toThrow('recent block hash')
})

test('typed data is read by our schema, not by the types that came with it', async () => {
  const node = await start()
  await node.install(assemble(`CALLER ${returnTop}`))
  const request = await sealRequest(node, '0x01', { messageVersion: 2, signedRead: true })
  const { data, signature } = request.parameter as { data: object; signature: object }
  const answer = await node.rpc('eth_call', { data: { ...data, types: {}, domain: {} }, signature })
  expect(request.open(answer)).toBe(word(alice.address))
})

test('revert data is sealed, and its reason is not in the message', async () => {
  const node = await start()
  await node.install(assemble('0 CALLDATALOAD 0 MSTORE 32 0 REVERT'))
  for (const method of ['eth_call', 'eth_estimateGas']) {
    const { parameter, open } = await sealRequest(node, secret, { signedRead: true })
    const { code, message, data } = await node.rpc(method, parameter).catch((error) => error)
    expect([code, message, open(data)]).toEqual([3, 'execution reverted', secret])
  }
})

test('a halt does not say where it happened', async () => {
  const node = await start()
  await node.install(assemble('1 JUMP'))
  const { parameter } = await sealRequest(node, secret, { signedRead: true })
  await expect(node.rpc('eth_call', parameter)).rejects.toThrow(/^execution halted: invalid JUMP$/)
})

test('an unsigned call runs as nobody, with no value and no overrides', async () => {
  const { install, rpc } = await start()
  const to = await install(assemble(`CALLER ORIGIN CALLVALUE OR OR ${returnTop}`))
  expect(await rpc('eth_call', { to, from: alice.address, value: '0x5' })).toBe(word(zeroAddress))
  const overrides = { [to]: { code: vault } }
  for (const method of ['eth_call', 'eth_estimateGas'])
    await expect(rpc(method, { to }, 'latest', overrides)).rejects.toThrow('overrides')
  for (const method of [
    'debug_traceCall',
    'debug_traceTransaction',
    'eth_getProof',
    'eth_simulateV1',
  ])
    await expect(rpc(method, { to })).rejects.toThrow('could expose private state')
  await expect(rpc('eth_fillTransaction', { to })).rejects.toMatchObject({ code: -32601 })
})

test('calldata gas depends on the ciphertext alone, and an estimate covers any', async () => {
  const node = await start()
  for (const plaintext of [word(0), word(2n ** 256n - 1n)]) {
    const twin = await sealRequest(node, plaintext, { signedRead: true })
    expect(Number(await node.rpc('eth_estimateGas', twin.parameter))).toBe(21_000 + 48 * 40)
    const { parameter, transaction } = await sealRequest(node, plaintext)
    const hash = await node.rpc('eth_sendRawTransaction', parameter)
    const zeros = transaction.input.match(/../g)?.filter((byte) => byte === '00').length ?? 0
    const { gasUsed } = await node.client.getTransactionReceipt({ hash })
    expect(Number(gasUsed)).toBe(21_000 + 48 * 40 - zeros * 30)
  }
})

test('a shielded creation may be estimated, but not sent', async () => {
  const node = await start()
  const estimate = await sealRequest(node, '0x00', { to: null, signedRead: true })
  expect(Number(await node.rpc('eth_estimateGas', estimate.parameter))).toBeGreaterThan(53_000)
  const { parameter } = await sealRequest(node, '0x00', { to: null })
  await expect(node.rpc('eth_sendRawTransaction', parameter)).rejects.toThrow('cannot create')
})

test('a shielded write carries EIP-7702 authorisations', async () => {
  const node = await start()
  const address = await node.install(vault)
  const authorizationList = [await bob.signAuthorization({ address, chainId: 31337, nonce: 0 })]
  const { parameter } = await sealRequest(node, secret, { to: bob.address, authorizationList })
  await node.rpc('eth_sendRawTransaction', parameter)
  const slot = await node.rpc('eth_getFlaggedStorageAt', bob.address, '0x0')
  expect(slot).toEqual({ value: secret, is_private: true })
})
