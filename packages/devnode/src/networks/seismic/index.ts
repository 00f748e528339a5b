import type { NetworkDefinition } from '../network.js'
import { Enclave } from './enclave.js'
import { createMethods } from './methods.js'
import { createOpcodes } from './opcodes.js'
import { createPrecompiles } from './precompiles/index.js'
import { writePredeploys } from './predeploys.js'
import { decryptCalldata, shieldedType } from './transaction.js'

/** Seismic: Prague with flagged storage, encrypted calldata and signed reads. */
export const seismic: NetworkDefinition = {
  defaultChainId: 31_337,
  profiles: { testnet: { blockTime: 0.25 }, next: { blockTime: 0.25 } },
  create(config, curve) {
    const enclave = new Enclave(config.networkKey, curve)
    return {
      opcodes: createOpcodes,
      precompiles: createPrecompiles(curve),
      writeGenesis: (state) => writePredeploys(state, config.accounts[0]?.address),
      openCalldata: (transaction, ledger) =>
        transaction.type === shieldedType
          ? decryptCalldata(enclave, ledger, transaction)
          : transaction.input,
      createApi: (node) => ({ methods: createMethods(node, enclave) }),
      describe: ({ transaction: { hash, type, from, to }, success, gasUsed }) =>
        `${hash} ${type === shieldedType ? 'shielded' : 'transparent'} ${from} -> ` +
        `${to ?? 'new contract'} ${success ? 'succeeded' : 'failed'}, ${gasUsed} gas`,
    }
  },
}
