import { type BlockContext, type Environment, State } from '@shieldkit/evm/internal'
import { UsageError } from '@shieldkit/solidity/internal'
import {
  type Address,
  BaseError,
  type Client,
  type Hex,
  numberToHex,
  type RpcBlock,
  withRetry,
} from 'viem'

/** Ends a run that has read something of the node's which is not here yet. */
export class MissingState extends Error {
  readonly key: string
  constructor(key: string) {
    super('The simulation needs more of the chain.')
    this.key = key
  }
}

const isUnknownMethod = (error: unknown) =>
  error instanceof Error && 'code' in error && error.code === -32601

/** Asks until the node answers. One behind a load balancer may lack a recent block for a moment. */
export async function ask<Result>(
  client: Client,
  method: string,
  params: unknown[],
): Promise<Result> {
  async function request(): Promise<Result> {
    const result = await client.request({ method, params } as never)
    if (result === null || result === undefined) throw new Error('It has no such data.')
    return result as Result
  }
  try {
    const shouldRetry = ({ error }: { error: Error }) => !isUnknownMethod(error)
    return await withRetry(request, {
      retryCount: 5,
      delay: ({ count }) => 50 << count,
      shouldRetry,
    })
  } catch (error) {
    if (isUnknownMethod(error)) throw error
    // viem's whole message has the URL, which may hold an API key.
    const reasons =
      error instanceof BaseError ? [error.shortMessage, error.details] : [(error as Error).message]
    throw new UsageError(`The node did not answer ${method}. ${reasons.join('\n').trim()}`)
  }
}

/** The public state of a node at one block, fetched as it is needed. */
export class Fork {
  readonly block: RpcBlock<'latest'>
  readonly context: BlockContext
  readonly environment: Partial<Environment>
  readonly #client: Client
  readonly #fetched = new State({ get: () => null })
  readonly #known = new Set<string>()

  constructor(client: Client, chainId: number, block: RpcBlock<'latest'>) {
    this.#client = client
    this.block = block
    const time = Number(block.timestamp)
    this.context = {
      number: Number(block.number),
      // Seismic's public networks give milliseconds, and dev nodes seconds.
      timestampMs: time > 1e11 ? time : time * 1000,
      coinbase: block.miner.toLowerCase() as Address,
      gasLimit: BigInt(block.gasLimit),
      baseFee: BigInt(block.baseFeePerGas ?? 0),
      prevRandao: block.mixHash ?? '0x0',
    }
    this.environment = {
      ...this.context,
      chainId: BigInt(chainId),
      number: BigInt(block.number),
      timestampMs: BigInt(this.context.timestampMs),
      prevRandao: BigInt(this.context.prevRandao),
    }
  }

  /** Reads one of `State`'s keys: a letter for an account, code or a slot, and then the address. */
  get(key: string): string | null {
    if (key[0] === 'm') return null
    const address = key.slice(1, 43) as Address
    const isKnown = !this.hasCode(address) || key[0] !== 's' || this.#known.has(key)
    if (isKnown) return this.#fetched.get(key)
    throw new MissingState(key)
  }

  hasCode(address: Address): boolean {
    if (!this.#known.has(`a${address}`)) throw new MissingState(`a${address}`)
    return this.#fetched.getCode(address) !== '0x'
  }

  getBlockHash(number: number): Hex {
    const hash = this.#fetched.getMeta(String(number))
    if (hash === null) throw new MissingState(`h${number}`)
    return hash as Hex
  }

  /** Takes a slot for empty without asking. It is about to be overwritten with a private value. */
  skipSlot(address: Address, slot: bigint): void {
    this.#known.add(`s${address}:${slot.toString(16)}`)
  }

  /** Takes an account for empty without asking. Its address is a hash of a secret. */
  skipAccount(address: Address): void {
    this.#known.add(`a${address.toLowerCase()}`)
  }

  async fetch({ key }: MissingState): Promise<void> {
    const address = key.slice(1, 43) as Address
    if (key[0] === 'h') {
      const params = [numberToHex(Number(key.slice(1))), false]
      const { hash } = await ask<RpcBlock>(this.#client, 'eth_getBlockByNumber', params)
      this.#fetched.setMeta(key.slice(1), hash)
    } else if (key[0] === 's') {
      const slot = BigInt(`0x${key.slice(44)}`)
      const value = await this.#read<Hex>(
        'eth_getStorageAt',
        address,
        numberToHex(slot, { size: 32 }),
      )
      this.#fetched.setSlot(address, slot, { value: BigInt(value), isPrivate: false })
    } else {
      const { balance, nonce, code } = await this.#readAccount(address)
      this.#fetched.setCode(address, code)
      this.#fetched.updateAccount(address, { balance: BigInt(balance), nonce: BigInt(nonce) })
    }
    this.#known.add(key)
  }

  #read<Result>(method: string, ...params: unknown[]): Promise<Result> {
    return ask(this.#client, method, [...params, this.block.number])
  }

  /** On Seismic's networks `eth_getBalance` may be a constant, so it is only the fallback. */
  async #readAccount(address: Address): Promise<{ balance: Hex; nonce: Hex; code: Hex }> {
    try {
      return await this.#read('eth_getAccountInfo', address)
    } catch (error) {
      if (!isUnknownMethod(error)) throw error
      const read = (method: string) => this.#read<Hex>(`eth_get${method}`, address)
      const answers = await Promise.all([read('Balance'), read('TransactionCount'), read('Code')])
      const [balance, nonce, code] = answers
      return { balance, nonce, code }
    }
  }
}
