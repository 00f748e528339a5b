import { createSeismicRules, type Message, writeSeismicPredeploys } from '@shieldkit/evm/internal'
import { createSeededStream } from '../../chain/seededRandom.js'
import type { Config } from '../../config.js'
import { portableAesGcm } from '../../storage/aesGcm.js'
import type { NetworkDefinition } from '../network.js'
import { Enclave } from './enclave.js'
import { addMissingGasToken, fundGenesis, grantGasToken } from './funding.js'
import { chooseGasCurrency } from './gasPayment.js'
import { checkKeyBoundary } from './keyRotation.js'
import { createMethods } from './methods.js'
import { getProfile } from './profiles.js'
import { decryptCalldata, getGasPayment, readMinedCalldata, shieldedType } from './transaction.js'

/** A write's numbers follow from its sender and nonce, so that reads and estimates don't shift them. */
function seedRandom({ rngSeed }: Config) {
  if (rngSeed === undefined) return undefined
  const forCalls = createSeededStream(rngSeed, 'calls')
  return (message: Message) =>
    'nonce' in message ? createSeededStream(rngSeed, `${message.from} ${message.nonce}`) : forCalls
}

/** Seismic: Prague with flagged storage, encrypted calldata and signed reads. */
export const seismic: NetworkDefinition = {
  create(config, curve, aesGcm = portableAesGcm) {
    const enclave = new Enclave(config.networkKey, curve, aesGcm)
    const profile = getProfile(config)
    return {
      ...createSeismicRules(curve, config.profile !== undefined, seedRandom(config)),
      writeGenesis(state) {
        writeSeismicPredeploys(state, config.accounts[0]?.address)
        if (profile.usesGasToken) fundGenesis(state, config)
      },
      ...(profile.usesGasToken && {
        upgradeState: (state) => addMissingGasToken(state, config),
        grantFunds: grantGasToken,
      }),
      chooseGasCurrency: (state, transaction) =>
        chooseGasCurrency(state, transaction, getGasPayment(transaction)),
      openCalldata: (transaction, ledger) =>
        transaction.type === shieldedType
          ? decryptCalldata(enclave, profile, ledger, transaction)
          : transaction.input,
      readCalldata: (transaction, ledger) => readMinedCalldata(enclave, transaction, ledger),
      checkSubmission({ extra }, ledger) {
        if (typeof extra?.expiresAtBlock === 'string')
          checkKeyBoundary(ledger.state(), ledger.head.number + 1, BigInt(extra.expiresAtBlock))
      },
      createApi: (node) => ({ methods: createMethods(node, enclave) }),
      describe: ({ transaction: { hash, type, from, to }, success, gasUsed }) =>
        `${hash} ${type === shieldedType ? 'shielded' : 'transparent'} ${from} -> ` +
        `${to ?? 'new contract'} ${success ? 'succeeded' : 'failed'}, ${gasUsed} gas`,
    }
  },
}
