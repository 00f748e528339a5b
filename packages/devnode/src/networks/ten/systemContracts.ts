import type { State } from '@shieldkit/evm/internal'
import { type Address, toFunctionSelector, zeroAddress, zeroHash } from 'viem'
import type { SystemCall } from '../../chain/rules.js'
import type { Receipt, Transaction } from '../../chain/types.js'
import { PublicCallbacks, TenSystemCalls } from '../../generated/runtimeCode.js'

const systemCalls: Address = '0x7e40000000000000000000000000000000000010'
const callbacks: Address = '0x7e40000000000000000000000000000000000020'
/**
 * The sender of system calls. `PublicCallbacks` accepts them only from its own address minus one.
 */
const executor: Address = '0x7e4000000000000000000000000000000000001f'

export function writeSystemContracts(state: State): void {
  state.setCode(systemCalls, TenSystemCalls)
  state.setCode(callbacks, PublicCallbacks)
}

export function getSystemCalls(receipts: readonly Receipt[]): SystemCall[] {
  if (receipts.length === 0) return []
  const data = toFunctionSelector('executeNextCallbacks()')
  const fallbackData = toFunctionSelector('failNextCallbacks()')
  return [{ from: executor, to: callbacks, data, fallbackData, gas: 2n ** 24n }]
}

/** Whether the network made this transaction itself. */
export function isSystem({ from }: Transaction): boolean {
  return from === executor
}

/** Contracts that exist only on a network with an L1. The node reports them as the zero address. */
const l1Contracts = [
  'NetworkConfig',
  'EnclaveRegistry',
  'CrossChain',
  'DataAvailabilityRegistry',
  'L1MessageBus',
  'L2MessageBus',
  'L1Bridge',
  'L2Bridge',
  'L1CrossChainMessenger',
  'L2CrossChainMessenger',
  'SystemContractsUpgrader',
]

function getSharedConfig(): object {
  return {
    ...Object.fromEntries(l1Contracts.map((name) => [name, zeroAddress])),
    L1StartHash: zeroHash,
  }
}

/** The answer to the node's `ten_config`, and to the gateway's `net_config`. */
export function getNodeConfig(): object {
  return {
    ...getSharedConfig(),
    TransactionsPostProcessor: zeroAddress,
    PublicSystemContracts: { TenSystemCalls: systemCalls, PublicCallbacks: callbacks },
    AdditionalContracts: [],
  }
}

/** The gateway's `/network-config/`, which leaves out the system contracts. */
export function getGatewayConfig(): object {
  return { ...getSharedConfig(), AdditionalContracts: {} }
}
