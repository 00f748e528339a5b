import type { Account, FrameMessage, Outcome, State } from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import { type Address, getAddress, numberToHex } from 'viem'
import type { CheatState } from '../vm/CheatState.js'
import {
  type Cheatcode,
  type CheatcodeContext,
  CheatcodeError,
  cheatcode,
} from '../vm/cheatcode.js'

function refusePrecompile(name: string, address: Address, { executor }: CheatcodeContext): void {
  if (executor.settings.machine.precompiles.has(address))
    throw new CheatcodeError(`vm.${name}: cannot use precompile ${address} as an argument`)
}

/** The one contract that a query means. `name` is that of the cheatcode which asks. */
export function findCode(
  name: string,
  query: string,
  { executor }: CheatcodeContext,
): MappedContract {
  const [contract, ...others] = executor.settings.contracts.findByName(query)
  if (!contract) throw new CheatcodeError(`${name}: no matching artifact found for "${query}"`)
  if (others.length > 0)
    throw new CheatcodeError(
      `${name}: multiple matching artifacts found. Name one, as in "${contract.file}:${contract.name}"`,
    )
  if (contract.bytecode === '0x')
    throw new CheatcodeError(`${name}: ${contract.name} is abstract, and has no bytecode`)
  return contract
}

/** In forge, a balance or a nonce that a cheatcode sets outlasts a revert of the calling frame. */
function setAccount(context: CheatcodeContext, address: Address, fields: Partial<Account>): void {
  context.state.updateAccount(address, fields)
  context.cheats.accountWrites.push({ depth: context.message.depth, address, fields })
}

/** Makes those writes again after a frame has reverted, and hands them to its caller. */
export function keepAccountWrites(
  cheats: CheatState,
  { depth }: FrameMessage,
  { error }: Outcome,
  state: State,
): void {
  if (depth === 0) cheats.accountWrites = []
  for (const write of cheats.accountWrites) {
    if (write.depth <= depth) continue
    if (error) state.updateAccount(write.address, write.fields)
    write.depth = depth
  }
}

/** The cheatcodes that read and set balances, nonces, code, storage and labels. */
export const accountCheatcodes: Cheatcode[] = [
  cheatcode('deal(address,uint256)', ([account, balance], context) =>
    setAccount(context, account, { balance }),
  ),
  cheatcode('etch(address,bytes)', ([account, code], context) => {
    refusePrecompile('etch', account, context)
    context.state.setCode(account, code)
  }),
  cheatcode('load(address,bytes32) returns (bytes32)', ([account, key], { state }) =>
    numberToHex(state.getSlot(account, BigInt(key)).value, { size: 32 }),
  ),
  cheatcode('store(address,bytes32,bytes32)', ([account, key, value], context) => {
    refusePrecompile('store', account, context)
    const { isPrivate } = context.state.getSlot(account, BigInt(key))
    context.state.setSlot(account, BigInt(key), { value: BigInt(value), isPrivate })
  }),
  cheatcode(
    'getNonce(address) returns (uint64)',
    ([account], { state }) => state.getAccount(account).nonce,
  ),
  cheatcode(
    'getNonce((address,uint256,uint256,uint256)) returns (uint64)',
    ([[account]], { state }) => state.getAccount(account).nonce,
  ),
  cheatcode('setNonce(address,uint64)', ([account, nonce], context) => {
    const current = context.state.getAccount(account).nonce
    if (nonce < current)
      throw new CheatcodeError(
        `vm.setNonce: new nonce (${nonce}) must be at least the account's current nonce (${current})`,
      )
    setAccount(context, account, { nonce })
  }),
  cheatcode('setNonceUnsafe(address,uint64)', ([account, nonce], context) =>
    setAccount(context, account, { nonce }),
  ),
  cheatcode('resetNonce(address)', ([account], context) =>
    setAccount(context, account, { nonce: context.state.getAccount(account).codeHash ? 1n : 0n }),
  ),
  cheatcode('label(address,string)', ([account, label], { cheats }) => {
    cheats.labels = new Map(cheats.labels).set(account, label)
  }),
  cheatcode(
    'getLabel(address) returns (string)',
    ([account], { cheats }) => cheats.labels.get(account) ?? `unlabeled:${getAddress(account)}`,
  ),
  cheatcode(
    'getCode(string) returns (bytes)',
    ([name], context) => findCode('vm.getCode', name, context).bytecode,
  ),
  cheatcode(
    'getDeployedCode(string) returns (bytes)',
    ([name], context) => findCode('vm.getDeployedCode', name, context).deployedBytecode,
  ),
]
