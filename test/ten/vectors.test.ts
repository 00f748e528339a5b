import { secp256k1 } from '@noble/curves/secp256k1'
import {
  eciesDecrypt,
  eciesEncrypt,
  getViewingKeyDigest,
  getViewingKeyToken,
} from '@shieldkit/viem-shielded/protocol'
import fc from 'fast-check'
import { bytesToHex, bytesToString, stringToBytes, toFunctionSelector } from 'viem'
import { expect, test } from 'vitest'
import {
  ICallbackRefundReceiver,
  IContractTransparencyConfig,
  IPublicCallbacks,
  ITenSystemCalls,
} from './generated/index.js'
import { decrypt, encrypt } from './support/wire.js'

const filled = (byte: number, length = 32) => new Uint8Array(length).fill(byte)
const privateKey = filled(0x11)
const publicKey = secp256k1.getPublicKey(privateKey)

test('the token and both digests', () => {
  expect(bytesToHex(publicKey)).toBe(
    '0x034f355bdcb7cc0af728ef3cceb9615d90684bb5b2ca5f859ab0f0b704075871aa',
  )
  const token = getViewingKeyToken(publicKey)
  expect(token).toBe('0x9df9bd9f1cbefc34a285b5969803b10580465915')
  expect(getViewingKeyDigest({ token, chainId: 8443 }, 'EIP712')).toBe(
    '0x65567236f3ce19bcdfe15b0f4e86192a73f5a715d3a2cfd0aeb2a16bbeecfbec',
  )
  expect(getViewingKeyDigest({ token, chainId: 8443 }, 'Personal')).toBe(
    '0xce68605466b74c560489bd977427af9737eac9a0073fba0823121918d3ff2f2e',
  )
})

test('ECIES', () => {
  const fixed = { ephemeralKey: filled(0x33), iv: filled(0x44, 16) }
  const sealed = eciesEncrypt(publicKey, stringToBytes('ten'), fixed)
  expect(sealed).toHaveLength(116)
  expect(bytesToHex(sealed.subarray(81, 84))).toBe('0x4c82f2')
  expect(bytesToHex(sealed.subarray(84))).toBe(
    '0xeef33c1c54f706169cd9e6224f259c9c03120653ba5aac4e1223c7dc3b9c32f3',
  )
  expect(bytesToString(eciesDecrypt(privateKey, sealed))).toBe('ten')
})

test("ECIES agrees with one on Node's crypto, and opens nothing that was altered", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 300 }), fc.nat(), (message, at) => {
    const sealed = eciesEncrypt(publicKey, message)
    expect(Uint8Array.from(decrypt(privateKey, sealed))).toEqual(message)
    expect(eciesDecrypt(privateKey, Uint8Array.from(encrypt(publicKey, message)))).toEqual(message)
    expect(eciesDecrypt(privateKey, sealed.subarray(0, at % sealed.length))).toBeUndefined()
    sealed[at % sealed.length] ^= 1
    expect(eciesDecrypt(privateKey, sealed)).toBeUndefined()
  })
  fc.assert(property, { seed: 8, numRuns: 20 })
  expect(eciesDecrypt(filled(0x12), eciesEncrypt(publicKey, filled(1)))).toBeUndefined()
})

test("the Solidity interfaces have TEN's selectors", () => {
  const functions = [
    ICallbackRefundReceiver,
    IContractTransparencyConfig,
    IPublicCallbacks,
    ITenSystemCalls,
  ]
    .flatMap(({ abi }) => abi)
    .filter(({ type }) => type === 'function')
  expect(
    Object.fromEntries(functions.map((item) => [item.name, toFunctionSelector(item)])),
  ).toEqual({
    getRandomNumber: '0xdbdff2c1',
    getTransactionTimestamp: '0x81ccf4c4',
    handleRefund: '0x5ea39558',
    reattemptCallback: '0x929d34e9',
    register: '0x82fbdc9c',
    visibilityRules: '0x30173dd1',
  })
})
