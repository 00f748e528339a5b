import type { Hex } from 'viem'
import { codes, RpcError } from '../../errors.js'
import { limits } from '../../policy/limits.js'
import { formatReceipt } from '../format.js'
import { optional, readNumber } from '../params.js'
import { LateAnswer, type Method, type Node } from '../types.js'

/** Each error has the hash as its data, since the transaction was accepted and may yet be mined. */
function waitForReceipt({ chain }: Node, hash: Hex, timeoutMs: number): Promise<unknown> {
  const stops: (() => void)[] = []
  return new Promise((resolve, reject) => {
    const fail = (code: number, what: string) =>
      reject(new RpcError(code, `Transaction ${hash} was accepted, but ${what}.`, hash))
    function check(): void {
      const inclusion = chain.ledger.findTransaction(hash)
      if (inclusion) resolve(formatReceipt(inclusion))
      else if (!chain.ledger.pool.find(hash)) fail(codes.refused, 'was then replaced or dropped')
    }
    const late = `was not mined within ${timeoutMs} ms. Ask for its receipt later`
    const timer = setTimeout(() => {
      check()
      fail(codes.receiptTimeout, late)
    }, timeoutMs)
    stops.push(
      () => clearTimeout(timer),
      chain.mined.listen(check),
      chain.closed.listen(() => fail(codes.disconnected, 'the node closed before it was mined')),
    )
    check()
  }).finally(() => {
    for (const stop of stops) stop()
  })
}

/** Turns a method that sends a transaction into one that answers with its receipt (EIP-7966). */
export function sendSync(node: Node, send: Method): Method {
  return async ([transaction, timeout], context) => {
    const timeoutMs = optional(readNumber, timeout, 'timeout') || limits.receiptWaitMs
    const hash = (await send([transaction], context)) as Hex
    return new LateAnswer(waitForReceipt(node, hash, Math.min(timeoutMs, limits.receiptWaitMs)))
  }
}
