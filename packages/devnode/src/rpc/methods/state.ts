import { quantity } from '../format.js'
import { readAddress, readBlockRef } from '../params.js'
import type { Methods, Node } from '../types.js'

/** Accounts at any block. Who may read storage is each network's own rule. */
export function stateMethods(node: Node): Methods {
  const { chain } = node
  async function read([address, block]: unknown[]) {
    const { state } = await chain.stateAt(readBlockRef(node, block))
    return { state, address: readAddress(address, 'address') }
  }
  return {
    async eth_getBalance(params) {
      const { state, address } = await read(params)
      return quantity(state.getAccount(address).balance)
    },
    async eth_getCode(params) {
      const { state, address } = await read(params)
      return state.getCode(address)
    },
    async eth_getTransactionCount([account, block]) {
      const isPending = block === 'pending'
      const { state, address } = await read([account, isPending ? 'latest' : block])
      const { pool } = chain.ledger
      const { nonce } = state.getAccount(address)
      // The pool counts in numbers, which would round a nonce of more than 53 bits.
      const fitsPool = nonce <= Number.MAX_SAFE_INTEGER
      return quantity(isPending && fitsPool ? pool.nextNonce(state, address) : nonce)
    },
  }
}
