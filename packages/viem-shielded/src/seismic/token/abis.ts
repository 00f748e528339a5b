import { abiFunction } from '../../protocol/abi/abiFunction.js'

/** The Directory, which keeps one private AES key for each account. */
export const DIRECTORY_ADDRESS = '0x1000000000000000000000000000000000000004'

/** The list of compliance providers, who get their own copy of each encrypted event. */
export const INTELLIGENCE_ADDRESS = '0x1000000000000000000000000000000000000005'

export const src20Events = [
  {
    type: 'event',
    name: 'Transfer',
    inputs: [
      { name: 'from', type: 'address', indexed: true },
      { name: 'to', type: 'address', indexed: true },
      { name: 'encryptKeyHash', type: 'bytes32', indexed: true },
      { name: 'encryptedAmount', type: 'bytes', indexed: false },
    ],
  },
  {
    type: 'event',
    name: 'Approval',
    inputs: [
      { name: 'owner', type: 'address', indexed: true },
      { name: 'spender', type: 'address', indexed: true },
      { name: 'encryptKeyHash', type: 'bytes32', indexed: true },
      { name: 'encryptedAmount', type: 'bytes', indexed: false },
    ],
  },
] as const

export const src20Abi = [
  abiFunction('view', 'name', [], ['string']),
  abiFunction('view', 'symbol', [], ['string']),
  abiFunction('view', 'decimals', [], ['uint8']),
  abiFunction('view', 'nonces', ['address'], ['uint256']),
  abiFunction('view', 'DOMAIN_SEPARATOR', [], ['bytes32']),
  abiFunction('view', 'balance', [], ['uint256']),
  abiFunction('view', 'balanceOfSigned', ['address', 'uint256', 'bytes'], ['uint256']),
  abiFunction('view', 'allowance', ['address'], ['uint256']),
  abiFunction('nonpayable', 'transfer', ['address', 'suint256'], ['bool']),
  abiFunction('nonpayable', 'approve', ['address', 'suint256'], ['bool']),
  abiFunction('nonpayable', 'transferFrom', ['address', 'address', 'suint256'], ['bool']),
  abiFunction(
    'nonpayable',
    'permit',
    ['address', 'address', 'suint256', 'uint256', 'uint8', 'bytes32', 'bytes32'],
    [],
  ),
  src20Events[0],
  src20Events[1],
] as const

export const directoryAbi = [
  abiFunction('nonpayable', 'setKey', ['suint256'], []),
  abiFunction('view', 'getKey', [], ['uint256']),
  abiFunction('view', 'checkHasKey', ['address'], ['bool']),
  abiFunction('view', 'keyHash', ['address'], ['bytes32']),
] as const

export const intelligenceAbi = [
  abiFunction('view', 'owner', [], ['address']),
  abiFunction('view', 'providers', ['uint256'], ['address']),
  abiFunction('view', 'numProviders', [], ['uint256']),
  abiFunction('nonpayable', 'addProvider', ['address'], []),
  abiFunction('nonpayable', 'removeProvider', ['address'], []),
  abiFunction('nonpayable', 'transferOwnership', ['address'], []),
] as const
