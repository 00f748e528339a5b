import type { State } from '@shieldkit/evm/internal'
import { type Address, maxUint256 } from 'viem'
import type { Transaction } from '../../chain/types.js'
import { refuse } from '../../errors.js'
import { readAddress, readBytes, readHash, readQuantity } from '../params.js'
import type { Method, Methods, Node } from '../types.js'

/** Methods that set accounts and empty the pool, with no transaction and no block. */
export function stateCheats({ chain, miner }: Node): Methods {
  function edit(change: (state: State, address: Address, params: unknown[]) => void): Method {
    return async ([address, ...params]) => {
      await chain.edit((state) => change(state, readAddress(address, 'address'), params))
      await miner.mineReady()
    }
  }

  async function drop(isDropped: (transaction: Transaction) => boolean) {
    const dropped = chain.ledger.pool
      .list()
      .filter(isDropped)
      .map(({ hash }) => hash)
    if (dropped.length > 0) await chain.append({ dropped })
    return dropped
  }

  const setStorage = edit((state, address, [slot, value]) => {
    const key = readQuantity(slot, 'slot')
    // A private slot stays private, or the contract's next CSTORE would revert.
    const { isPrivate } = state.getSlot(address, key)
    state.setSlot(address, key, { value: readQuantity(value, 'value'), isPrivate })
  })

  return {
    anvil_setBalance: edit((state, address, [balance]) =>
      state.updateAccount(address, { balance: readQuantity(balance, 'balance') }),
    ),
    anvil_addBalance: edit((state, address, [amount]) => {
      state.addBalance(address, readQuantity(amount, 'amount'))
      if (state.getAccount(address).balance > maxUint256) refuse('the balance would overflow')
    }),
    anvil_setNonce: edit((state, address, [nonce]) =>
      state.updateAccount(address, { nonce: readQuantity(nonce, 'nonce', 64) }),
    ),
    anvil_setCode: edit((state, address, [code]) =>
      state.setCode(address, readBytes(code, 'code')),
    ),
    async anvil_setStorageAt(params, context) {
      await setStorage(params, context)
      return true
    },
    async anvil_dropTransaction([parameter]) {
      const hash = readHash(parameter, 'transaction hash')
      return (await drop((transaction) => transaction.hash === hash))[0]
    },
    async anvil_removePoolTransactions([parameter]) {
      const address = readAddress(parameter, 'address')
      await drop(({ from }) => from === address)
    },
    async anvil_dropAllTransactions() {
      await drop(() => true)
    },
  }
}
