import { getShieldedContract, requestFunds } from '@shieldkit/viem-shielded'
import { keccak256, parseEther, toHex } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectHidden, failure, secret } from '../../packages/viem-shielded/test/setup.js'
import { networks, start } from './networks.js'

const cases = networks.flatMap((network) => [
  { ...network, signer: 'a key', usesWallet: false },
  { ...network, signer: 'a wallet', usesWallet: true },
])
const keyOf = (name: string) => keccak256(toHex(name))

// The cases run side by side, because most of their time is spent waiting for blocks.
describe.concurrent.for(cases)('$name, with $signer', (setup) => {
  const { artifact, options, usesWallet, isGateway } = setup
  const { abi, bytecode } = artifact
  const isTen = options.network === 'ten'
  const paysInToken = !isTen && options.profile !== undefined
  const step = test.sequential
  let network: Awaited<ReturnType<typeof start>>
  let client: Awaited<ReturnType<typeof network.connect>>['client']
  let prompts: string[]
  let ledger: ReturnType<typeof getShieldedContract>

  const mined = async (hash, by = client) => by.waitForTransactionReceipt({ hash: await hash })
  const succeeds = async (hash, by = client) =>
    expect((await mined(hash, by)).status).toBe('success')
  const ledgerOf = (other) => getShieldedContract({ abi, address: ledger.address, client: other })
  async function countPrompts(action) {
    const before = prompts.length
    await action()
    return prompts.length - before
  }

  // Under a Seismic profile, this account has no native funds.
  beforeAll(async () => {
    network = await start(setup)
    ;({ client, prompts } = await network.connect(network.node.accounts[0].privateKey, usesWallet))
    expect(prompts).toEqual([])
    const receipt = await mined(client.deployContract({ abi, bytecode, args: [7n] }))
    ledger = getShieldedContract({ abi, address: receipt.contractAddress, client })
  })
  afterAll(() => network?.close())

  step('a deployment runs its constructor, and a public read needs no prompt', async () => {
    expect(await countPrompts(async () => expect(await ledger.tread.version()).toBe(7n))).toBe(0)
    if (isTen) return
    const balance = await client.getNativeBalance({ address: client.account.address })
    expect(balance === 0n).toBe(paysInToken)
  })

  step('a write is one prompt, and the next read sees it as its sender', async () => {
    const perWrite = await countPrompts(() => succeeds(ledger.write.add([secret])))
    const perRead = await countPrompts(async () => expect(await ledger.read.mine()).toBe(secret))
    expect([perWrite, perRead]).toEqual(usesWallet ? [1, isTen ? 0 : 1] : [0, 0])
    const stranger = await network.connect(keyOf('a stranger'), usesWallet)
    expect(await ledgerOf(stranger.client).read.mine()).toBe(0n)
  })

  step('an estimate is enough gas, also where calldata is most of the cost', async () => {
    const zeros = toHex(new Uint8Array(2000))
    const gas = await ledger.estimateGas.take([0n])
    const bulkyGas = await ledger.estimateGas.ignore([zeros])
    expect(gas).toBeGreaterThan(21_000n)
    expect(gas).toBeLessThan(100_000n)
    await Promise.all([
      succeeds(ledger.write.take([0n], { gas })),
      succeeds(ledger.write.ignore([zeros], { gas: bulkyGas })),
      succeeds(ledger.write.ignore([zeros], { estimate: true })),
    ])
  })

  step('precompiles answer on Seismic, and are refused by name on TEN', async () => {
    const aes = { aesKey: keyOf('AES'), nonce: 1 }
    const run = async () => {
      const ciphertext = await client.aesGcmEncryption({ ...aes, plaintext: `${secret}` })
      expect(await client.aesGcmDecryption({ ...aes, ciphertext })).toBe(`${secret}`)
      expect(await client.rng({ numBytes: 32 })).toBeGreaterThan(2n ** 128n)
    }
    if (isTen) expect((await failure(run())).message).toContain('no precompile 0x66')
    else expect(await countPrompts(run)).toBe(0)
  })

  step('a revert is decoded in a read, in an estimate and after mining', async () => {
    expect((await failure(ledger.read.refuse())).cause.reason).toBe('NOT_ALLOWED')
    const asked = secret + 1n
    const early = await failure(ledger.write.take([asked], { estimate: true }))
    const { status, transactionHash: hash } = await mined(
      ledger.write.take([asked], { gas: 100_000n }),
    )
    expect(status).toBe('reverted')
    for (const error of [early, await client.getRevertReason({ hash, abi })])
      expect(error.cause.data).toMatchObject({ errorName: 'TooMuch', args: [asked, secret] })
  })

  step('ten writes at once each run once, in order, plain ones among them', async () => {
    const values = Array.from({ length: 10 }, (_, index) => BigInt(index))
    const send = (value) => ledger[value % 4n === 3n ? 'twrite' : 'write'].mark([value])
    const count = await countPrompts(() =>
      Promise.all(values.map((value) => succeeds(send(value)))),
    )
    expect([await ledger.read.marked(), count]).toEqual([values, usesWallet ? 10 : 0])
  })

  step('two pages of one account take turns, and each write runs once', async () => {
    // The gateway's nonce may be 2 s old. A key signs again, but a wallet's user must be asked.
    const mayBeStale = usesWallet && isGateway && options.profile
    const writeOrRetry = (write) =>
      write().catch((error) =>
        mayBeStale && error.name === 'RequestExpiredError' ? write() : Promise.reject(error),
      )
    await succeeds(ledger.write.add([1n]))
    const { client: reloaded } = await network.connect(
      network.node.accounts[0].privateKey,
      usesWallet,
    )
    await writeOrRetry(() => succeeds(ledgerOf(reloaded).write.take([1n]), reloaded))
    await writeOrRetry(() => succeeds(ledger.write.add([0n])))
    expect(await ledger.read.mine()).toBe(secret)
  })

  step('too little money is named, costs no nonce, and the faucet cures it', async () => {
    const value = parseEther('1000000')
    const { client: poor } = await network.connect(keyOf('a newcomer'), usesWallet)
    const theirs = ledgerOf(poor)
    const errors = [
      await failure(ledger.write.add([secret], { value })),
      await failure(theirs.write.add([secret])),
      await failure(theirs.twrite.mark([1n])),
      await failure(poor.deployContract({ abi, bytecode, args: [1n] })),
    ]
    expect(errors.map(({ name }) => name)).toEqual(Array(4).fill('InsufficientBalanceError'))
    if (paysInToken) expect(errors[1].shortMessage).toContain('sUSDC')

    await requestFunds(poor, { address: poor.account.address })
    await Promise.all([succeeds(theirs.write.add([2n]), poor), succeeds(ledger.write.add([0n]))])
    expect(await theirs.read.mine()).toBe(2n)
  })

  step('no secret was on the wire, and a stranger can look none up', async () => {
    const hash = await ledger.write.take([secret])
    await succeeds(hash)
    const { client: stranger } = await network.connect(keyOf('a stranger'), false)
    const lookups = [stranger.getTransaction({ hash }), stranger.getTransactionReceipt({ hash })]
    const seen = await Promise.allSettled(lookups)
    expect(seen.map(({ status }) => status)).toEqual(
      Array(2).fill(isTen ? 'rejected' : 'fulfilled'),
    )
    expectHidden(seen)
    // A gateway is sent plaintext, and encrypts it for its node.
    if (isGateway) return
    expect(network.link.traffic.length).toBeGreaterThan(50)
    expectHidden(network.link.traffic, toHex(`${secret}`), keyOf('AES'))
  })
})
