import { publicLimits, shares } from './limits.js'
import { Quota } from './quota.js'
import { Rate } from './rate.js'

/** Counts the memory behind one HTTP request or one WebSocket against its caller. */
export type Meter = {
  /** Takes in bytes that the caller sent. If it returns false, the request must be refused. */
  receive(bytes: number): boolean
  /** Keeps bytes for the caller to read. If they don't fit, the connection is dropped. */
  hold(bytes: number): boolean
  /** Gives back bytes that were received or held. */
  free(bytes: number): void
  close(): void
}

/** The meter of a node that is not public. */
export const unmetered: Meter = { receive: () => true, hold: () => true, free() {}, close() {} }

export const overRate = 'rate limit exceeded: this address has sent too much. Try again in a second'

/** Divides a public server's sockets, requests and memory among its callers. */
export class Traffic {
  readonly #sockets = new Quota(shares.sockets)
  readonly #memory = new Quota(shares.memoryBytes)
  readonly #rate = new Rate(shares.requestBytes)

  /**
   * Counts a socket, and returns the function to call when it closes. If there is no room for it,
   * now or later, `drop` is called.
   */
  openSocket(client: string, drop: () => void): () => void {
    const claim = this.#sockets.claim(client, drop)
    if (this.#isFlooding(client) || !claim.grow(1)) drop()
    return claim.release
  }

  openMeter(client: string, drop: () => void): Meter {
    const claim = this.#memory.claim(client, drop)
    return {
      receive: (bytes) => this.#spend(client, bytes) && claim.grow(bytes),
      hold(bytes) {
        if (claim.grow(bytes)) return true
        claim.release()
        drop()
        return false
      },
      free: claim.shrink,
      close: claim.release,
    }
  }

  #isFlooding(client: string): boolean {
    return this.#rate.balanceOf(client) < -publicLimits.refusedBytes
  }

  /** A refusal takes time too, so a caller that keeps sending through them loses its sockets. */
  #spend(client: string, bytes: number): boolean {
    if (!this.#isFlooding(client)) return this.#rate.spend(client, bytes) >= 0
    this.#sockets.evictAll(client)
    return false
  }
}
