import type { StateManagerInterface } from '@ethereumjs/common'
import {
  Account,
  type Address,
  bigIntToUnpaddedBytes,
  bytesToBigInt,
  bytesToHex,
  equalsBytes,
  KECCAK256_NULL,
} from '@ethereumjs/util'
import { type Hex, hexToBytes } from 'viem'
import type { State } from '../state/state.js'

/** The state of the running call, and what it was when the call began. */
export type States = { readonly state: State; readonly original: State }

const cachedContracts = 1000

function unsupported(): never {
  throw new Error('The state has no trie, and the EVM never asks for one.')
}

/** Presents our state to EthereumJS. */
export function createStateManager(states: States): StateManagerInterface {
  const codeByHash = new Map<Hex, Uint8Array>()

  function getAccount(address: Address): Account | undefined {
    const { nonce, balance, codeHash } = states.state.getAccount(address.toString())
    if (nonce === 0n && balance === 0n && !codeHash) return undefined
    return new Account(nonce, balance, undefined, codeHash ? hexToBytes(codeHash) : undefined)
  }

  function getCode(address: Address): Uint8Array {
    const name = address.toString()
    const { codeHash } = states.state.getAccount(name)
    if (!codeHash) return new Uint8Array()
    const code = codeByHash.get(codeHash) ?? hexToBytes(states.state.getCode(name))
    if (codeByHash.size >= cachedContracts) codeByHash.clear()
    codeByHash.set(codeHash, code)
    return code
  }

  const getStorage = (state: State, address: Address, key: Uint8Array) =>
    bigIntToUnpaddedBytes(state.getSlot(address.toString(), bytesToBigInt(key)).value)

  return {
    getAccount: async (address) => getAccount(address),
    putAccount: async (address, { nonce, balance, codeHash } = new Account()) => {
      const hash = equalsBytes(codeHash, KECCAK256_NULL) ? null : bytesToHex(codeHash)
      states.state.setAccount(address.toString(), { nonce, balance, codeHash: hash })
    },
    modifyAccountFields: async (address, { balance }) => {
      if (balance !== undefined) states.state.updateAccount(address.toString(), { balance })
    },
    deleteAccount: async (address) => states.state.destroy(address.toString()),
    getCode: async (address) => getCode(address),
    getCodeSize: async (address) => getCode(address).length,
    putCode: async (address, code) => states.state.setCode(address.toString(), bytesToHex(code)),
    getStorage: async (address, key) => getStorage(states.state, address, key),
    putStorage: async (address, key, value) => {
      const slot = { value: bytesToBigInt(value), isPrivate: false }
      states.state.setSlot(address.toString(), bytesToBigInt(key), slot)
    },
    originalStorageCache: {
      get: async (address, key) => getStorage(states.original, address, key),
      clear() {},
    },
    // Asked for only where a contract is created, and an address with no code has no storage.
    clearStorage: async () => {},
    checkpoint: async () => states.state.checkpoint(),
    commit: async () => states.state.commit(),
    revert: async () => states.state.revert(),
    clearCaches() {},
    getStateRoot: unsupported,
    setStateRoot: unsupported,
    hasStateRoot: unsupported,
    shallowCopy: unsupported,
  }
}
