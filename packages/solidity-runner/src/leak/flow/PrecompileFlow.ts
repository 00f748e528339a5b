import type { FrameMessage, RunContext } from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import { toHex } from '../../vm/abi.js'
import { listTerms, markBytes, readWord, type SecretBytes, sealIfSalted } from './secretBytes.js'
import { argumentSource, createSecret, derive, drawSource, seal, storedSource } from './terms.js'

const [identity, encrypt, decrypt] = [0x04n, 0x66n, 0x67n]

/** The input of AES-GCM is a key, a nonce, and then the text. */
const [nonceStart, textStart] = [32, 44]

/** Follows secrets through the calls that run no bytecode: precompiles and cheatcodes. */
export class PrecompileFlow {
  /** The random numbers that the run has drawn. */
  readonly draws: Hex[] = []
  /** The sources of those that were used as nonces, which have to be published. */
  nonces = 0n
  /** The sources of those that were published whole. */
  shownSalts: bigint
  /** What was read from public slots. */
  readonly publicWords = new Set<bigint>()
  /** The first text that was encrypted under each key and nonce. */
  readonly #texts = new Map<Hex, Hex>()
  readonly #knownShown: bigint
  readonly #isPublicDraw: (draw: number) => boolean

  constructor(isPublicDraw: (draw: number) => boolean, shownSalts: bigint) {
    this.shownSalts = shownSalts
    this.#knownShown = shownSalts
    this.#isPublicDraw = isPublicDraw
  }

  draw(output: Uint8Array): SecretBytes {
    const draw = this.draws.push(toHex(output)) - 1
    if (this.#isPublicDraw(draw)) return []
    return markBytes(output, (word, wordIndex) => {
      const bits = Math.min(8 * output.length - 256 * wordIndex, 256)
      const variable = {
        draw,
        path: [],
        wordIndex,
        bits,
        shift: 256 - bits,
        isSigned: false,
        isWideBytes: false,
      }
      const source = drawSource(draw)
      return createSecret(word, source, source & this.#knownShown ? 0 : bits, variable)
    })
  }

  /** The secrets in the output of a call, given those in its input. */
  follow(
    message: FrameMessage,
    secrets: SecretBytes,
    output: Uint8Array,
    run: RunContext,
  ): SecretBytes {
    const address = BigInt(message.codeAddress)
    if (address === identity) return secrets
    const isSafe = address === encrypt && this.#isSafeEncryption(message.input, secrets, run)
    if (secrets.length === 0) return []
    const terms = listTerms(secrets)
    return markBytes(output, (word) => {
      const term = derive('opaque', terms, word)
      if (isSafe) return seal(term, 'ciphertext')
      const isOneWay = address !== encrypt && address !== decrypt && address <= 0x100n
      if (isOneWay) return sealIfSalted(term, secrets)
      return Object.assign(term, { seal: undefined, exposed: term.sources, entropy: 0 })
    })
  }

  /** False for the two mistakes that can be seen: a key that is public, and a nonce used twice. */
  #isSafeEncryption(input: Uint8Array, secrets: SecretBytes, { frames }: RunContext): boolean {
    for (const { exposed } of listTerms(secrets.slice(nonceStart, textStart)))
      this.nonces |= exposed & ~(storedSource | argumentSource)
    const [pair, text] = [toHex(input.subarray(0, textStart)), toHex(input.subarray(textStart))]
    // What the test encrypts for itself, no onlooker sees.
    if (frames.length > 1 && !this.#texts.has(pair)) this.#texts.set(pair, text)
    if ((this.#texts.get(pair) ?? text) !== text) return false
    const keyTerms = listTerms(secrets.slice(0, nonceStart))
    if (keyTerms.length > 0) return keyTerms.some(({ sources }) => sources & ~this.#knownShown)
    const key = input.subarray(0, nonceStart)
    const isInCode = frames
      .slice(1)
      .some(({ code }) => Buffer.from(code.bytes).includes(Buffer.from(key)))
    return !isInCode && !this.publicWords.has(readWord(key, 0))
  }
}
