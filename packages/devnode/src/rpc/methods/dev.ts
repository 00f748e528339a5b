import type { Methods, Node } from '../types.js'
import { faucetMethods } from './faucet.js'
import { historyCheats } from './historyCheats.js'
import { inspectMethods } from './inspect.js'
import { miningCheats } from './miningCheats.js'
import { nodeInfoMethods } from './nodeInfo.js'
import { type ReadReorgTransaction, readReorgTransaction } from './reorg.js'
import { stateCheats } from './stateCheats.js'
import { undoneMethods } from './undone.js'
import { walletMethods } from './wallet.js'

/**
 * Adds an `anvil_` alias for each `evm_` method, and a `hardhat_` alias for each `anvil_` method.
 */
function withAliases(methods: Methods): Methods {
  const aliased = { ...methods }
  for (const [name, method] of Object.entries(methods))
    aliased[name.replace(/^evm_/, 'anvil_')] ??= method
  for (const [name, method] of Object.entries(aliased))
    aliased[name.replace(/^anvil_/, 'hardhat_')] ??= method
  return aliased
}

/**
 * What only a dev node offers: the faucet and, unless it is public, its accounts and cheats. A
 * network with transaction types of its own passes a reader for those of `anvil_reorg`.
 */
export function devMethods(
  node: Node,
  readTransaction: ReadReorgTransaction = (parameter) => readReorgTransaction(node, parameter),
): Methods {
  const forEveryone = { ...faucetMethods(node), ...undoneMethods(node) }
  if (node.config.public) return forEveryone
  return withAliases({
    ...forEveryone,
    ...nodeInfoMethods(node),
    ...inspectMethods(node),
    ...walletMethods(node),
    ...stateCheats(node),
    ...miningCheats(node),
    ...historyCheats(node, readTransaction),
  })
}
