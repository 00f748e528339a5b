import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { concatBytes, type Hex } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { vault, word } from '../../../evm/test/support/bytecode.js'
import { at, connectHttp, start, startCommand, temporaryFolder } from '../../test/support/node.js'
import { command, launchDevnode } from '../../test/support/processes.js'
import { resolveOptions } from '../options.js'
import { loadEntries } from './encryptedStore.js'
import { decodeFrames, encodeFrames, magic } from './frames.js'

const digits = '5ec2e75ec2e75ec2e7'
const secret = word(`0x${digits}`)

/** A state file's bytes, with a private value written in each of two blocks. */
async function makeState() {
  const { install, send, rpc } = await start()
  const to = await install(vault)
  for (const data of [word(1), word(2)]) await send({ to, data })
  return Buffer.from((await rpc('anvil_dumpState')).slice(2), 'hex')
}

function save(bytes: Uint8Array) {
  const path = join(temporaryFolder(), 'chain.state')
  fs.writeFileSync(path, bytes)
  return path
}

test('every acknowledged transaction survives kill -9, with history, flags and the pool', async () => {
  const path = join(temporaryFolder(), 'new folder', 'chain.state')
  const first = await startCommand(['--state', path])
  const to = await first.install(vault)
  await (await first.shielded()).sendShieldedTransaction({ to, data: secret })
  const waiting = await first.client.sendTransaction({ to, nonce: 5000 })
  const hashes: Hex[] = []
  async function sendUntilKilled() {
    for (;;)
      if (hashes.push(await first.rpc('eth_sendTransaction', { to, data: word(2) })) === 40)
        first.child.kill('SIGKILL')
  }
  await Promise.allSettled([1, 2, 3, 4].map(sendUntilKilled))
  await first.stop('SIGKILL')
  expect(hashes.length).toBeGreaterThanOrEqual(40)
  const bytes = fs.readFileSync(path)
  for (const encoding of ['latin1', 'hex'] as const)
    expect(bytes.toString(encoding)).not.toContain(digits)
  expect(fs.statSync(path).mode & 0o077).toBe(0)

  const { rpc } = await startCommand(['--state', path])
  for (const hash of hashes)
    expect(await rpc('eth_getTransactionReceipt', hash)).toMatchObject({
      status: '0x1',
      logs: [{}],
    })
  expect(await rpc('eth_getTransactionByHash', waiting)).toMatchObject({ blockNumber: null })
  expect(await rpc('eth_getFlaggedStorageAt', to, '0x0', '0x1')).toEqual({
    value: secret,
    is_private: true,
  })
})

test('a torn last write is dropped, and a revert or a reset is saved', async () => {
  const path = save((await makeState()).subarray(0, -5))
  const first = await startCommand(['--state', path])
  expect(await first.rpc('eth_blockNumber')).toBe('0x1')
  await first.rpc('evm_mine')
  const snapshot = await first.rpc('evm_snapshot')
  await first.send({ to: at(0), data: word(3) })
  await first.rpc('evm_revert', snapshot)
  await first.stop()
  expect(fs.readdirSync(join(path, '..'))).toEqual(['chain.state'])

  const second = await startCommand(['--state', path])
  expect(await second.rpc('eth_blockNumber')).toBe('0x2')
  expect(await second.rpc('eth_call', { to: at(0) })).toBe(word(1))
  await second.rpc('anvil_reset')
  await second.stop('SIGKILL')
  expect(loadEntries(fs.readFileSync(path), await resolveOptions({}))).toHaveLength(1)
})

function withNewerVersion(bytes: Buffer) {
  const [header, ...rest] = decodeFrames(bytes).frames as [Buffer]
  const json = Buffer.from(header.subarray(8).toString().replace('"version":2', '"version":3'))
  const checksum = createHash('sha256').update(json).digest().subarray(0, 8)
  return concatBytes([magic, encodeFrames([concatBytes([checksum, json]), ...rest])])
}

const flipped = (bytes: Buffer, place: number) =>
  bytes.map((byte, index) => (index === place ? ~byte : byte))

test.each([
  ['damage', (bytes: Buffer) => flipped(bytes, bytes.length - 2000), [], 'is damaged'],
  ['a newer version', withNewerVersion, [], 'format version 3.*Upgrade'],
  ["anvil's file", () => Buffer.from('{"block":{}}'), [], 'not a state saved by shieldkit-devnode'],
  ['a wrong key', (bytes: Buffer) => bytes, ['--network-key', word(5)], 'another network key'],
  ['another chain id', (bytes: Buffer) => bytes, ['--chain-id', '5'], 'that of chain 31337'],
])('%s is refused, and the file is left as it was', async (_, change, flags, reason) => {
  const bytes = Buffer.from(change(await makeState()))
  const path = save(bytes)
  await expect(launchDevnode(['--state', path, ...flags])).rejects.toThrow(
    new RegExp(`^exit 1: Error: Cannot use.*${reason}`),
  )
  expect(fs.readFileSync(path).equals(bytes)).toBe(true)
  expect(fs.readdirSync(join(path, '..'))).toEqual(['chain.state'])
})

test('with --quiet, a file that cannot grow is reported, and reads go on', async () => {
  const path = save(await makeState())
  const blocks = Math.ceil(fs.statSync(path).size / 512) + 4
  const script = `trap '' XFSZ; ulimit -f ${blocks}; exec "$0" "$1" -p 0 -q -b 0.001 --state "$2"`
  const child = spawn('sh', ['-c', script, process.execPath, command, path])
  onTestFinished(() => void child.kill('SIGKILL'))
  let warnings = ''
  child.stderr.on('data', (chunk) => {
    warnings += chunk
  })
  const [listening] = await once(child.stdout, 'data')
  const { rpc } = connectHttp(`http://${`${listening}`.trim().split(' ').at(-1)}`)
  // With a fixed step, every block is written.
  await rpc('anvil_setBlockTimestampInterval', 1)
  await vi.waitUntil(() => warnings.includes('mining has stopped'), { timeout: 30_000 })
  expect(warnings).toContain('Could not write the state file (EFBIG)')
  expect(await rpc('eth_chainId')).toBe('0x7a69')
})

test('a second node is refused, by whatever name it finds the file', async () => {
  const folder = temporaryFolder()
  const { rpc, child } = await startCommand(['--state', folder])
  const link = join(folder, 'link')
  fs.symlinkSync(join(folder, 'state'), link)
  const before = fs.readFileSync(link)
  await expect(launchDevnode(['--state', link])).rejects.toThrow(
    `Another node (process ${child.pid})`,
  )
  expect(fs.readFileSync(link).equals(before)).toBe(true)
  expect(await rpc('evm_mine')).toBe('0x0')
})

// Only Linux tells a zombie or a reused id apart. Elsewhere this is reported as skipped.
test.runIf(process.platform === 'linux')(
  'a lock is taken over from a zombie, or a reused id',
  async () => {
    const path = save(await makeState())
    // `sleep` takes the shell's place as the node's parent, and never reaps it.
    const script = '"$0" "$1" --port 0 --quiet --state "$2" & exec sleep 600'
    const parent = spawn('sh', ['-c', script, process.execPath, command, path])
    onTestFinished(() => void parent.kill())
    await once(parent.stdout, 'data')
    process.kill(Number.parseInt(fs.readFileSync(`${path}.lock`, 'utf8'), 10), 'SIGKILL')
    await (await startCommand(['--state', path])).stop()

    fs.writeFileSync(`${path}.lock`, `${parent.pid} 1`)
    expect(await (await startCommand(['--state', path])).rpc('eth_blockNumber')).toBe('0x2')
  },
)

test('any changed byte is noticed, and any cut loses only what was cut', async () => {
  const bytes = await makeState()
  const identity = await resolveOptions({})
  const { frames } = decodeFrames(bytes)
  const sizeOf = (count: number) => magic.length + encodeFrames(frames.slice(0, count)).length
  const inLastEntries = fc.integer({ min: sizeOf(2), max: bytes.length - 1 })
  const lengths = frames.flatMap((_, count) => [0, 3, 7].map((offset) => sizeOf(count) + offset))
  fc.assert(
    fc.property(fc.oneof(fc.nat(400), inLastEntries, fc.constantFrom(...lengths)), (place) => {
      expect(() => loadEntries(flipped(bytes, place), identity)).toThrow(/damaged/)
    }),
    { seed: 5 },
  )
  fc.assert(
    fc.property(inLastEntries, (end) => {
      const { length } = decodeFrames(bytes.subarray(0, end)).frames
      expect(sizeOf(length) <= end && end < sizeOf(length + 1)).toBe(true)
    }),
    { seed: 5 },
  )
})
