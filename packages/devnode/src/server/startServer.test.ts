import { join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { vault, word } from '../../../evm/test/support/bytecode.js'
import { speak } from '../../test/support/gasToken.js'
import { connectHttp, temporaryFolder } from '../../test/support/node.js'
import { startServer } from '../internal.js'
import { portableAesGcm } from '../storage/aesGcm.js'
import { nativeAesGcm } from './nativeAesGcm.js'

test('a node comes back as next on the state file of testnet', async () => {
  const options = { state: join(temporaryFolder(), 'state'), port: 0, blockTime: 0 }
  const first = await startServer({ ...options, profile: 'testnet' })
  await connectHttp(first.url).install(vault)
  await speak(connectHttp(first.url), 3).write(word(5))
  await first.close()
  const second = await startServer({ ...options, profile: 'next' })
  onTestFinished(second.close)
  const { read, write } = speak(connectHttp(second.url), 4)
  expect(await read('0x')).toBe(word(5))
  expect((await write(word(6))).status).toBe('success')
  await expect(startServer({ port: second.port })).rejects.toMatchObject({
    cause: { code: 'EADDRINUSE' },
  })
})

test("Node's cipher and the portable one agree, and refuse a changed or short message", () => {
  const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length })
  fc.assert(
    fc.property(bytes(32), bytes(12), bytes(8), fc.uint8Array(), (key, nonce, data, plaintext) => {
      const native = nativeAesGcm(key, nonce, data)
      const sealed = portableAesGcm(key, nonce, data).encrypt(plaintext)
      expect([...native.encrypt(plaintext)]).toEqual([...sealed])
      expect([...native.decrypt(sealed)]).toEqual([...plaintext])
      expect(() => native.decrypt(sealed.with(0, ~(sealed[0] as number)))).toThrow()
      expect(() => native.decrypt(sealed.subarray(0, 12))).toThrow()
    }),
    { seed: 1, numRuns: 30 },
  )
})
