import type { Hex } from 'viem'
import type { Caveat, Channel } from './channels.js'
import type { SecretTracer } from './flow/SecretTracer.js'
import type { SecretBytes } from './flow/secretBytes.js'
import { argumentSource, saltBits, storedSource, type Term } from './flow/terms.js'

/**
 * Keeps what can't be judged out of a call's facts, and notes it instead. A salted hash or a
 * ciphertext differs with each secret, though an onlooker may learn nothing from it.
 */
export class Veil {
  readonly caveats: Caveat[] = []
  readonly tracer: SecretTracer | undefined

  constructor(tracer: SecretTracer | undefined) {
    this.tracer = tracer
  }

  /** What stands in a fact for a word that can't be judged. Any other word stands as it is. */
  coverWord(term: Term | undefined, channel: Channel, at: string | undefined): string | undefined {
    if (!term) return undefined
    const varied = term.exposed & ~storedSource
    if (this.tracer && term.entropy >= saltBits)
      this.tracer.precompiles.shownSalts |=
        varied & ~argumentSource & ~this.tracer.precompiles.nonces
    const isCovered = (varied & ~(this.tracer?.precompiles.nonces ?? 0n)) === 0n
    const what = isCovered ? (term.seal ?? (varied ? 'ciphertext' : 'a stored secret')) : undefined
    if (what && !this.caveats.some((each) => each.what === what && each.at === at))
      this.caveats.push({ what, channel, at })
    return what === 'a stored secret' ? undefined : what
  }

  /** The bytes, with `??` for each that can't be judged. */
  coverBytes(bytes: Hex, secrets: SecretBytes, channel: Channel, at: string | undefined): string {
    if (secrets.length === 0) return bytes
    return bytes.replace(/(?!^)[\da-f]{2}/g, (digits, offset: number) =>
      this.coverWord(secrets[offset / 2 - 1]?.term, channel, at) ? '??' : digits,
    )
  }
}
