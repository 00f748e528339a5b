import { HttpRequestError, numberToHex } from 'viem'
import { vi } from 'vitest'
import type { TestChain } from '../src/testing/index.js'
import { secretUrl } from './vault.js'

type Request = { method: string; params?: unknown[] }

/** Stands between every client and the node. `pass` asks the node itself. */
export type Fault = (request: Request, pass: (request: Request) => Promise<unknown>) => unknown

export function intercept({ node }: Pick<TestChain, 'node'>, fault: Fault) {
  const pass = node.request as (request: Request) => Promise<unknown>
  const methods: string[] = []
  const spy = vi.spyOn(node, 'request').mockImplementation((async (request: Request) => {
    methods.push(request.method)
    return fault(request, pass)
  }) as never)
  return {
    count: (method?: string) => methods.filter((each) => !method || each === method).length,
    end: () => spy.mockRestore(),
  }
}

export const rateLimit: Fault = () => {
  throw new HttpRequestError({ url: secretUrl, status: 429 })
}

/** A node that has reached only this block. */
export const lagBehind =
  (head: bigint): Fault =>
  ({ method, params = [] }, pass) => {
    const own = numberToHex(head)
    const isAhead = (block: unknown) =>
      /^0x[0-9a-f]{1,16}$/.test(`${block}`) && Number(block) > head
    if (method === 'eth_blockNumber') return own
    if (method === 'eth_getBlockByNumber' && isAhead(params[0])) return null
    if (method === 'eth_call' && isAhead(params[1]))
      throw Object.assign(new Error('header not found'), { code: -32000 })
    return pass({ method, params: params.map((each) => (each === 'latest' ? own : each)) })
  }
