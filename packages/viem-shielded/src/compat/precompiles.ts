import {
  type Address,
  type Client,
  concatHex,
  type Hex,
  hashMessage,
  hexToString,
  numberToHex,
  type PublicActions,
  parseSignature,
  type Signature,
  size,
  stringToHex,
} from 'viem'
import { invalid } from '../errors/protocol.js'
import { checkBytes, checkUint } from '../protocol/fields.js'
import { type AesParameters, encodeKeyAndNonce, toData } from '../seismic/precompiles/inputs.js'

/** A whole client, because precompile calls are sealed: their inputs are keys and secrets. */
export type CallClient = Client & Pick<PublicActions, 'call'>

/** How to call a precompile by hand. An unsigned call shows its input to the node's operator. */
export type Precompile<parameters, result> = {
  address: Address
  /** Enough gas for the precompile itself. */
  gasCost(parameters: parameters): bigint
  encodeParams(parameters: parameters): Hex
  decodeResult(output: Hex): result
}

export type EcdhParams = { sk: Hex; pk: Hex }
export type AesGcmEncryptionParams = AesParameters & { plaintext: string }
export type AesGcmDecryptionParams = AesParameters & { ciphertext: Hex }
export type Secp256K1SigParams = { sk: Hex; message: string }
type RngParams = { numBytes: bigint | number; pers?: Hex | Uint8Array | undefined }

const countWords = (bytes: number, wordSize = 32) => BigInt(Math.ceil(bytes / wordSize))
const aesGas = (data: Hex) => 1000n + 30n * countWords(size(data), 16)
const readWord = (output: Hex) => checkBytes('output', output, 32)

export const rngPrecompile: Precompile<RngParams, bigint> = {
  address: '0x0000000000000000000000000000000000000064',
  gasCost: ({ numBytes, pers = '0x' }) =>
    3500n + 5n * (countWords(size(pers)) + countWords(Number(numBytes))),
  encodeParams({ numBytes, pers = '0x' }) {
    if (checkUint('numBytes', numBytes, 32) > 32n) invalid('numBytes', '1 to 32')
    return concatHex([numberToHex(numBytes, { size: 4 }), toData('pers', pers)])
  },
  decodeResult: (output) => BigInt(output),
}

export const ecdhPrecompile: Precompile<EcdhParams, Hex> = {
  address: '0x0000000000000000000000000000000000000065',
  gasCost: () => 3120n,
  encodeParams: ({ sk, pk }) => concatHex([checkBytes('sk', sk, 32), checkBytes('pk', pk, 33)]),
  decodeResult: readWord,
}

export const aesGcmEncryptPrecompile: Precompile<AesGcmEncryptionParams, Hex> = {
  address: '0x0000000000000000000000000000000000000066',
  gasCost: ({ plaintext }) => aesGas(stringToHex(plaintext)),
  encodeParams: (input) => concatHex([...encodeKeyAndNonce(input), stringToHex(input.plaintext)]),
  decodeResult: (output) => output,
}

export const aesGcmDecryptPrecompile: Precompile<AesGcmDecryptionParams, string> = {
  address: '0x0000000000000000000000000000000000000067',
  gasCost: ({ ciphertext }) => aesGas(ciphertext),
  encodeParams: (input) =>
    concatHex([...encodeKeyAndNonce(input), checkBytes('ciphertext', input.ciphertext)]),
  decodeResult: (output) => hexToString(output),
}

export const hdfkPrecompile: Precompile<string, Hex> = {
  address: '0x0000000000000000000000000000000000000068',
  gasCost: (material) => 6120n + 24n * countWords(size(toData('key material', material))),
  encodeParams: (material) => toData('key material', material),
  decodeResult: readWord,
}

export const secp256k1SigPrecompile: Precompile<Secp256K1SigParams, Signature> = {
  address: '0x0000000000000000000000000000000000000069',
  gasCost: () => 3000n,
  encodeParams: ({ sk, message }) => concatHex([checkBytes('sk', sk, 32), hashMessage(message)]),
  decodeResult: (output) => parseSignature(output),
}
